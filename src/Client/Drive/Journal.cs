using System.Text;
using Sweep.Reports;
using Sweep.Statistics;
using Sweep.Tables;

namespace Sweep.Client;

/// <summary>
/// The CSV file of a study's results, format 1: a <see cref="JournalHeading"/>, the header
/// <c>replication,seed,MEASURE…</c>, then a row for each run in the order of finishing. A row is on the disk before it
/// counts, and only rows that end with a line feed are believed.
/// </summary>
internal sealed class Journal : IDisposable
{
    private readonly Dictionary<int, double[]> _rows = [];
    private readonly Simulator _simulator;
    private readonly FileStream _lock;
    private FileStream? _file;
    private long _soundBytes;

    private Journal(string path, Simulator simulator, FileStream held) =>
        (Name, _simulator, _lock) = (path, simulator, held);

    /// <summary>The file's path, as the user gave it.</summary>
    public string Name { get; }

    /// <summary>The columns after the seed; none until the first result.</summary>
    public IReadOnlyList<string> Columns { get; private set; } = [];

    public IReadOnlyDictionary<int, double[]> Rows => _rows;

    /// <summary>
    /// Takes the journal for this process alone, and reads it. The file changes only with the first new row.
    /// </summary>
    public static Journal Open(string path, Simulator simulator)
    {
        Journal journal = new(path, simulator, Lock(path));
        try
        {
            if (File.Exists(path))
                journal.Load(InputFile.Read(Path.GetFullPath(path), ReadingLimits.FileBytes, AllBytes));
            return journal;
        }
        catch
        {
            journal.Dispose();
            throw;
        }
    }

    /// <exception cref="InvalidInputException">The run's measures are not those of the runs before it.</exception>
    public void Append(int replication, IReadOnlyDictionary<string, double> values)
    {
        IReadOnlyList<string> columns = _rows.Count == 0 ? [.. values.Keys] : Columns;
        if (columns.Except(values.Keys).FirstOrDefault() is { } absent)
        {
            throw new InvalidInputException(
                $"It printed no number for '{Spelling.Quote(absent)}', as other replications did.");
        }

        if (values.Keys.Except(columns).FirstOrDefault() is { } extra)
            throw new InvalidInputException($"It printed '{Spelling.Quote(extra)}', which other replications did not.");

        double[] row = [.. columns.Select(column => values[column])];
        string top = _rows.Count == 0
            ? $"{JournalHeading.Of(_simulator)}\nreplication,seed,{string.Join(',', columns.Select(Csv.Field))}\n"
            : "";
        Write($"{top}{replication},{_simulator.SeedOf(replication)},{string.Join(',', row.Select(value => Csv.Field(value)))}\n");
        (Columns, _rows[replication]) = (columns, row);
    }

    public void Dispose()
    {
        _file?.Dispose();
        _lock.Dispose();
    }

    // The lock is a file of its own, so that the journal can be read while it grows. The system frees it if we die.
    private static FileStream Lock(string path)
    {
        if (path.Length == 0 || Directory.Exists(path))
            throw new InvalidInputException($"--journal '{path}' is not a file. Name one, such as runs.csv.");

        FileSystemInfo? target = File.Exists(path) ? File.ResolveLinkTarget(path, returnFinalTarget: true) : null;
        string lockPath = $"{target?.FullName ?? path}.lock";
        try
        {
            Directory.CreateDirectory(Path.GetDirectoryName(Path.GetFullPath(path))!);
            return new(lockPath, FileMode.OpenOrCreate, FileAccess.Write, FileShare.None, 1, FileOptions.DeleteOnClose);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new InvalidInputException(
                error is IOException && File.Exists(lockPath)
                    ? $"Another sweep drive is using '{path}'. Wait for it, or give --journal another file."
                    : $"Cannot write '{path}': {error.Message} Give --journal another file.",
                error);
        }
    }

    private static byte[] AllBytes(Stream stream, string _) => Encodings.Head(stream, int.MaxValue);

    private void Load(byte[] bytes)
    {
        int end = bytes.AsSpan().LastIndexOf((byte)'\n') + 1;
        if (Encoding.UTF8.GetBytes(JournalHeading.Of(_simulator)).AsSpan().StartsWith(bytes))
            return;

        using StringReader text = new(Encoding.UTF8.GetString(bytes, 0, end).TrimStart('\uFEFF'));
        JournalHeading.Require(text.ReadLine() ?? "", _simulator, Name);
        foreach ((int line, string[] cells, _) in DelimitedText.Records(text, ',', $"'{Name}'"))
        {
            if (cells is [""])
                continue;
            if (Columns.Count > 0)
                LoadRow(line + 1, cells);
            else
            {
                Columns = cells is ["replication", "seed", _, ..]
                    ? [.. cells[2..].Select(Unescaped)]
                    : throw Damaged(line + 1, "is not the header");
            }
        }

        _soundBytes = _rows.Count == 0 ? 0 : end;
    }

    private void LoadRow(int line, string[] cells)
    {
        if (cells.Length != Columns.Count + 2 || !int.TryParse(cells[0], out int replication) || replication < 1
            || cells[1] != $"{_simulator.SeedOf(replication)}")
            throw Damaged(line, "is not a replication's number, its seed and its measures");

        double[] row =
        [
            .. cells[2..].Select(
                cell => cell.Length == 0 ? double.NaN : NumberText.Parse(cell, $"Line {line} of '{Name}':")),
        ];
        if (!_rows.TryAdd(replication, row))
            throw Damaged(line, $"repeats replication {replication}");
    }

    // Undoes the apostrophe that keeps a spreadsheet from running a name as a formula.
    private static string Unescaped(string cell) => cell is ['\'', '=' or '+' or '-' or '@', ..] ? cell[1..] : cell;

    private InvalidInputException Damaged(int line, string cause) =>
        new($"Line {line} of '{Name}' {cause}. Mend it; a replication whose line is deleted will be run again.");

    private void Write(string text)
    {
        try
        {
            if (_file is null)
            {
                _file = new(Name, FileMode.OpenOrCreate, FileAccess.Write, FileShare.Read, bufferSize: 0);
                _file.SetLength(_file.Position = _soundBytes);
            }

            _file.Write(Encoding.UTF8.GetBytes(text));
            _file.Flush(flushToDisk: true);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new IOException($"Cannot write '{Name}': {error.Message}. The results before this one are safe.", error);
        }
    }
}
