using System.Diagnostics;
using System.Text;
using Sweep.Reports;
using Sweep.Statistics;
using Sweep.Tables;

namespace Sweep.Application;

/// <summary>
/// The CSV file of a study's results: a <see cref="JournalHeading"/>, the header
/// <c>replication,seed,PARAMETER…,MEASURE…</c>, then a row for each run in the order of finishing. A row is written
/// before it counts, and a last row with no line feed is taken to be cut short, and is ignored. Rows of scenarios that
/// the present drive does not ask for stay as they are.
/// </summary>
internal sealed class Journal : IResultLog, IDisposable
{
    // Waiting for the disk takes longer than a quick run. A power cut then costs the last few, which are made again.
    private static readonly TimeSpan FlushEvery = TimeSpan.FromSeconds(0.25);

    private readonly DriveSetup _setup;
    private readonly FileStream _lock;
    private FileStream? _file;
    private long _soundBytes;
    private long _flushed;
    private string? _heading;

    // For each column of parameters, its place among the drive's, which may have been given in another order.
    private int[] _order;

    private Journal(string path, DriveSetup setup, FileStream held)
    {
        (Name, _setup, _lock) = (path, setup, held);
        _order = [.. Enumerable.Range(0, setup.Parameters.Count)];
        Runs = new(setup.Plan.Scenarios.Count, ScratchFile.Open);
    }

    /// <summary>The file's path, as the user gave it.</summary>
    public string Name { get; }

    /// <summary>The columns of measures; none until the first result.</summary>
    public IReadOnlyList<string> Columns { get; private set; } = [];

    /// <summary>The columns' names without their scenarios, each once.</summary>
    public IReadOnlyList<string> Measures =>
        [.. Columns.Select(column => JournalColumn.Parts(column, _setup.Groups.Count > 0).Measure).Distinct()];

    /// <summary>How each column's numbers have been written.</summary>
    public IReadOnlyList<NumberStyle> Styles { get; private set; } = [];

    /// <summary>Whether the file records the styles. One of format 1 does not, and stays in that format.</summary>
    public bool KeepsStyles => _heading is not null;

    /// <summary>Whether it has no row of any scenario.</summary>
    public bool IsEmpty => _soundBytes == 0;

    public RunPlan Plan => _setup.Plan;

    /// <summary>The runs of the drive's scenarios.</summary>
    public RunTable Runs { get; }

    /// <summary>
    /// Takes the journal for this process alone, and reads it. The file changes only with the first new row.
    /// </summary>
    public static Journal Open(string path, DriveSetup setup)
    {
        Journal journal = new(path, setup, Lock(path));
        try
        {
            if (File.Exists(path))
            {
                long maxBytes = Math.Max(ReadingLimits.FileBytes, new FileInfo(Target(path)).Length);
                journal._soundBytes =
                    InputFile.Read(Path.GetFullPath(path), maxBytes, (stream, _) => journal.Load(stream));
            }

            return journal;
        }
        catch
        {
            journal.Dispose();
            throw;
        }
    }

    /// <summary>Whether a journal lies at this path.</summary>
    public static bool IsAt(string path) => new FileInfo(path) is { Exists: true, Length: > 0 }
        && InputFile.Read(path, long.MaxValue, (file, _) =>
            JournalHeading.Begins(Encoding.UTF8.GetString(Encodings.Head(file, 100))));

    /// <summary>Adds a run's values, with NaN for a gap. The columns are those of every run before it.</summary>
    public void Append(RunId run, IReadOnlyList<string> columns, IReadOnlyList<NumberStyle> styles, double[] row)
    {
        string[] values = Plan.Scenarios.Rows[run.Scenario];
        IEnumerable<string> cells = _order.Select(i => Cell(values[i])).Concat(row.Select(value => Csv.Field(value)));
        string line = $"{run.Replication},{Plan.SeedOf(run)},{string.Join(',', cells)}\n";
        if (IsEmpty)
        {
            _heading = JournalHeading.Of(_setup, styles);
            IEnumerable<string> names = _order.Select(i => _setup.Parameters[i]).Concat(columns);
            line = $"{_heading}\nreplication,seed,{string.Join(',', names.Select(Csv.Field))}\n{line}";
        }
        else if (KeepsStyles && JournalHeading.Of(_setup, styles) is var heading && heading != _heading)
        {
            ReplaceHeading(heading);
        }

        Write(line, flush: Stopwatch.GetElapsedTime(_flushed) >= FlushEvery);
        (Columns, Styles) = (columns, styles);
        Runs.TryAdd(run, row);
    }

    /// <summary>Waits until every row is on the disk.</summary>
    public void Flush()
    {
        if (_file is not null)
            Write("", flush: true);
    }

    public void Dispose()
    {
        _file?.Dispose();
        Runs.Dispose();
        _lock.Dispose();
    }

    private static string Cell(string value) => ParameterValue.Number(value) is null ? Csv.Field(value) : value;

    // The lock is a file of its own, so that the journal can be read while it grows. The system frees it if we die.
    private static FileStream Lock(string path)
    {
        if (path.Length == 0 || Directory.Exists(path))
            throw new InvalidInputException($"--journal '{path}' is not a file. Name one, such as runs.csv.");

        string lockPath = $"{Target(path)}.lock";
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

    private static string Target(string path) =>
        (File.Exists(path) ? File.ResolveLinkTarget(path, returnFinalTarget: true) : null)?.FullName ?? path;

    // The length of the file up to its last line feed.
    private static long WholeLines(Stream file)
    {
        byte[] block = new byte[1 << 14];
        for (long end = file.Length; end > 0; end -= block.Length)
        {
            long start = file.Position = Math.Max(0, end - block.Length);
            file.ReadExactly(block, 0, (int)(end - start));
            if (block.AsSpan(0, (int)(end - start)).LastIndexOf((byte)'\n') is >= 0 and int last)
                return start + last + 1;
        }

        return 0;
    }

    // Returns the number of bytes to keep, which is 0 if there is no whole row.
    private long Load(Stream file)
    {
        long end = WholeLines(file);
        file.Position = 0;
        using StreamReader text = new(file, Encoding.UTF8, detectEncodingFromByteOrderMarks: false, leaveOpen: true);
        string heading = text.ReadLine() ?? "";
        if (end == 0 && JournalHeading.IsTorn(heading))
            return 0;

        NumberStyle[]? styles = JournalHeading.Read(heading, _setup, Name);
        Dictionary<string, int>? scenarios = null;
        bool hasRows = false;
        foreach ((int line, string[] cells, _) in DelimitedText.Records(text, ',', $"'{Name}'")
            .SkipLast(end < file.Length ? 1 : 0))
        {
            if (cells is [""])
                continue;

            hasRows = scenarios is not null;
            if (scenarios is null)
                scenarios = LoadHeader(line + 1, cells);
            else
                LoadRow(line + 1, cells, scenarios);
        }

        if (!hasRows)
            return 0;
        if (styles is not null && styles.Length != Columns.Count)
            throw Damaged(2, "has other columns than line 1 describes");

        _heading = styles is null ? null : heading;
        Styles = styles ?? [.. Columns.Select(_ => new NumberStyle())];
        return end;
    }

    // Returns the drive's scenarios, by the text of their cells.
    private Dictionary<string, int> LoadHeader(int line, string[] cells)
    {
        string[] names = [.. cells.Skip(2).Select(DriveJournal.Unescaped)];
        _order = [.. names.Take(_order.Length).Select(name => Array.IndexOf([.. _setup.Parameters], name)).Distinct()];
        if (cells is not ["replication", "seed", ..] || names.Length <= _order.Length
            || _order.Length < _setup.Parameters.Count || _order.Contains(-1))
            throw Damaged(line, "is not the header");

        Columns = names[_order.Length..];
        Dictionary<string, int> scenarios = [];
        foreach ((int scenario, string[] values) in Plan.Scenarios.Rows.Index())
            scenarios.TryAdd(string.Join('\n', _order.Select(i => DriveJournal.Unescaped(values[i]))), scenario);
        return scenarios;
    }

    private void LoadRow(int line, string[] cells, Dictionary<string, int> scenarios)
    {
        const string NoRow = "is not a replication's number, its seed and its measures";
        int firstMeasure = 2 + _order.Length;
        if (cells.Length != firstMeasure + Columns.Count || !int.TryParse(cells[0], out int replication)
            || replication is < 1 or > RunPlan.MaxReplications)
            throw Damaged(line, NoRow);
        if (!scenarios.TryGetValue(
            string.Join('\n', cells[2..firstMeasure].Select(DriveJournal.Unescaped)), out int scenario))
            return;
        if (cells[1] != $"{Plan.SeedOf(new(scenario, replication))}")
            throw Damaged(line, NoRow);

        double[] row =
        [
            .. cells[firstMeasure..].Select(
                cell => cell.Length == 0 ? double.NaN : NumberText.Parse(cell, $"Line {line} of '{Name}':")),
        ];
        if (!Runs.TryAdd(new(scenario, replication), row))
            throw Damaged(line, $"repeats replication {replication}");
    }

    private InvalidInputException Damaged(int line, string cause) =>
        new($"Line {line} of '{Name}' {cause}. Mend it; a replication whose line is deleted will be run again.");

    // A style changes only a few times, early in a study. A crash here leaves the old file or the new one, whole.
    private void ReplaceHeading(string heading)
    {
        string target = Target(Name), draft = $"{target}.part";
        _file?.Dispose();
        _file = null;
        try
        {
            long length;
            using (FileStream old = File.OpenRead(target))
            using (FileStream file = File.Create(draft))
            {
                while (old.ReadByte() is not ('\n' or -1))
                {
                }

                file.Write(Encoding.UTF8.GetBytes($"{heading}\n"));
                length = file.Position + _soundBytes - old.Position;
                old.CopyTo(file);
                file.SetLength(length);
                file.Flush(flushToDisk: true);
            }

            File.Move(draft, target, overwrite: true);
            (_heading, _soundBytes) = (heading, length);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // Windows cannot replace a file that a reader has open. The next row tries again.
            File.Delete(draft);
        }
    }

    private void Write(string text, bool flush)
    {
        try
        {
            if (_file is null)
            {
                _file = new(Name, FileMode.OpenOrCreate, FileAccess.Write, FileShare.Read, bufferSize: 0);
                _file.SetLength(_file.Position = _soundBytes);
            }

            _file.Write(Encoding.UTF8.GetBytes(text));
            _soundBytes = _file.Position;
            if (flush)
            {
                _file.Flush(flushToDisk: true);
                _flushed = Stopwatch.GetTimestamp();
            }
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new IOException(
                $"Cannot write '{Name}': {error.Message.TrimEnd('.')}. The results before this one are safe.", error);
        }
    }
}
