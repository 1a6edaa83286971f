using System.Text.RegularExpressions;
using Sweep.Statistics;

namespace Sweep.Tables;

/// <summary>
/// OMNeT++'s CSV-R export: a row for each fact about a run, whose type says whether it is an attribute, an iteration
/// variable, a scalar, a statistic or a whole vector.
/// </summary>
internal sealed partial class OmnetRecords
{
    private const int MaxTitleRows = 20;

    private static readonly string[] Signature = ["run", "type", "module", "name", "attrname", "attrvalue"];

    private readonly RawTable _raw;
    private readonly Dictionary<string, int> _columns = new(StringComparer.OrdinalIgnoreCase);
    private readonly Dictionary<string, OmnetRun> _runs = [];
    private readonly List<OmnetResult> _scalars = [];
    private readonly List<OmnetResult> _vectors = [];

    private OmnetRecords(RawTable raw, int header)
    {
        _raw = raw;
        foreach ((int column, string name) in raw.Texts(header).Index())
            _columns.TryAdd(name, column);
        for (int row = header + 1; row < raw.Rows; row++)
            Add(row);
    }

    /// <summary>
    /// The separator, if the text is such an export. Its rows may be far longer than any other file's.
    /// </summary>
    public static char? SeparatorOf(TextFile text) =>
        Header().Match(text.Head) is { Success: true } header ? header.Groups[1].Value[0] : null;

    public static RawTable? TryRead(RawTable raw, ReadingOptions options, Action<string> note)
    {
        int header = Enumerable.Range(0, Math.Min(MaxTitleRows, raw.Rows))
            .FirstOrDefault(row => !Signature.Except(raw.Texts(row), StringComparer.OrdinalIgnoreCase).Any(), -1);
        if (header < 0)
            return null;

        OmnetRecords records = new(raw, header);
        (List<OmnetResult> scalars, List<OmnetResult> vectors) = (records._scalars, records._vectors);
        bool IsNamed(OmnetResult result) =>
            NameMatch.FindsAny(options.Measures, result.Name, $"{result.Module}.{result.Name}");
        bool takesVectors = vectors.Count > 0 && (scalars.Count == 0 || vectors.Exists(IsNamed)
            || (!scalars.Exists(IsNamed)
                && (options.PerRun is not null || options is { IsSeries: true, IsModel: false })));
        if ((takesVectors ? scalars : vectors).Count is > 0 and int others && !options.OnlyNamed)
        {
            note($"Skipped {NumberText.Count(others, takesVectors ? "scalar" : "vector")}. "
                + $"To read one, name it with {options.Flag("measure", "NAME")}.");
        }

        return scalars.Count + vectors.Count > 0
            ? OmnetTable.Of(takesVectors ? vectors : scalars, raw.Source, "OMNeT++ CSV-R", options)
            : throw new InvalidInputException($"{raw.Source} is an OMNeT++ export with no scalars, statistics or "
                + "vectors. Export it again with a filter that selects some.");
    }

    private void Add(int row)
    {
        if (!_runs.TryGetValue(Text(row, "run"), out OmnetRun? run))
            _runs[Text(row, "run")] = run = new();

        OmnetResult Result(string suffix, IEnumerable<(int, string, string)> values) =>
            new(run, Text(row, "module"), Text(row, "name") + suffix, values);
        string setting = Text(row, "attrvalue");
        switch (Text(row, "type"), Text(row, "attrname"))
        {
            case ("runattr", "repetition"):
                run.Repetition = setting;
                break;
            case ("runattr", "seedset"):
                run.SeedSet = setting;
                break;
            case ("runattr", "iterationvars"):
                run.AddVariables(setting);
                break;
            case ("runattr", "configname") or ("itervar", _):
                run.Parameters[Text(row, "attrname")] = setting.Trim('"');
                break;
            case ("scalar", _):
                _scalars.Add(Result("", [(_raw.Line(row), "", Text(row, "value"))]));
                break;
            case ("statistic" or "histogram", _):
                _scalars.Add(Result(":mean", [(_raw.Line(row), "", Text(row, "mean"))]));
                break;
            case ("vector", _):
                _vectors.Add(Result("", Points(row)));
                break;
        }
    }

    private IEnumerable<(int Line, string Time, string Value)> Points(int row)
    {
        string[] times = Text(row, "vectime").Split(' ', StringSplitOptions.RemoveEmptyEntries);
        string[] values = Text(row, "vecvalue").Split(' ', StringSplitOptions.RemoveEmptyEntries);
        if (times.Length != values.Length)
        {
            throw new InvalidInputException(
                $"Row {_raw.Line(row)} of {_raw.Source} has {NumberText.Count(times.Length, "time")} and "
                + $"{NumberText.Count(values.Length, "value")}. A spreadsheet may have cut it short: export it again.");
        }

        for (int i = 0; i < values.Length; i++)
            yield return (_raw.Line(row), times[i], values[i]);
    }

    private string Text(int row, string name) =>
        _columns.TryGetValue(name, out int column) ? _raw.Text(row, column) : "";

    [GeneratedRegex(@"^run([,;\t])type\1module\1name\1attrname\1", RegexOptions.Multiline)]
    private static partial Regex Header();
}
