using System.Text;
using Sweep.Statistics;
using Sweep.Tables;
using static Sweep.Statistics.NumberText;

namespace Sweep.Application;

/// <summary>
/// One measure of a stream that is still being written, in fixed memory. The file reader reads the first lines, so
/// headers, columns and decimal marks are settled as for a file, and the later lines must have the same layout.
/// </summary>
internal sealed class FollowedSeries
{
    // The lines with a digit from which the layout is worked out. No verdict comes sooner, so the wait costs nothing.
    private const int FirstLines = LongRun.MinOutputs;
    private const int MaxFirstBytes = 8 << 20;
    private const int MaxTextInARow = 100_000;

    private readonly LineReader _lines;
    private readonly Action<string> _note;
    private readonly LineLayout? _layout;
    private readonly double[] _block = new double[4096];
    private double[]? _first;
    private InvalidInputException? _refusal;
    private (long Count, long First) _text;
    private long _missing;
    private long _textInARow;

    /// <summary>Waits for the first lines.</summary>
    public FollowedSeries(LineReader lines, string? measure, ReadingOptions options, Action<string> note)
    {
        (_lines, _note) = (lines, note);
        (List<byte[]> first, bool ended) = ReadFirstLines();
        using MemoryStream text = new([.. first.SelectMany(line => line.Append((byte)'\n'))]);
        options = lines.IsUnicode ? options with { Encoding = null } : options;
        string source = ended ? lines.Source : $"the start of {lines.Source}";
        Series series = OutputReader.ReadSeries(text, source, measure, options, note);
        (Name, _first) = (series.Name, series.Values);
        if (ended)
            return;

        _layout = new LayoutSearch(first, series, options.DecimalMark).Find()
            ?? throw new InvalidInputException(
                $"--follow cannot tell which part of each line of {lines.Source} holds '{Spelling.Quote(Name)}'. "
                + "Print one output a line, alone or in a column under a header. "
                + "Or save the outputs and leave out --follow.");
    }

    public string Name { get; }

    /// <summary>Waits for the next outputs, and gives those that have arrived; none at the end.</summary>
    public ReadOnlySpan<double> Next()
    {
        if (Interlocked.Exchange(ref _first, null) is { } first)
            return first;

        // The outputs before a bad line are given first, since they may be enough.
        int count = 0;
        while (_layout is not null && _refusal is null && count < _block.Length)
        {
            if (_lines.TryTake(out ReadOnlySpan<byte> line))
                count += Read(_layout, line, out _block[count]) ? 1 : 0;
            else if (count > 0 || !_lines.Wait())
                break;
        }

        return count == 0 && _refusal is not null ? throw _refusal : _block.AsSpan(0, count);
    }

    /// <summary>Says what was read and left out after the first lines.</summary>
    public void NoteEnd()
    {
        if (_layout is not null)
            _note($"Followed {_lines.Source} to line {Count(_lines.Number)}.");
        if (_text.Count > 0)
            _note($"Skipped {Count(_text.Count, "later line")} of text, from line {Count(_text.First)} on.");
        if (_missing > 0)
            _note($"Skipped {Count(_missing, "later row")} with no value of '{Spelling.Quote(Name)}'.");
    }

    private (List<byte[]> Lines, bool Ended) ReadFirstLines()
    {
        List<byte[]> lines = [];
        for (int withDigits = 0, bytes = 0; withDigits < FirstLines && bytes < MaxFirstBytes;)
        {
            if (_lines.TryTake(out ReadOnlySpan<byte> line))
            {
                lines.Add(line.ToArray());
                withDigits += line.ContainsAnyInRange((byte)'0', (byte)'9') ? 1 : 0;

                // An array takes room however short its line is.
                bytes += line.Length + 64;
            }
            else if (!_lines.Wait())
            {
                return (lines, true);
            }
        }

        return (lines, false);
    }

    private bool Read(LineLayout layout, ReadOnlySpan<byte> line, out double output)
    {
        output = 0;
        try
        {
            LineKind kind = layout.Read(line, out output);
            _textInARow = kind == LineKind.Output ? 0 : _textInARow + (kind == LineKind.Text ? 1 : 0);
            _missing += kind == LineKind.Missing ? 1 : 0;
            if (kind == LineKind.Text)
                _text = (_text.Count + 1, _text.Count == 0 ? _lines.Number : _text.First);

            return _textInARow < MaxTextInARow
                ? kind == LineKind.Output
                : throw new FormatException($"ends {Count(MaxTextInARow)} lines without an output");
        }
        catch (FormatException error)
        {
            _refusal = new(
                $"Line {Count(_lines.Number)} of {_lines.Source}, '{Spelling.Quote(Encoding.UTF8.GetString(line))}', "
                + $"{error.Message}. --follow takes one run in one layout: send anything else to standard error.",
                error);
            return false;
        }
    }
}
