using Sweep.Application;
using Sweep.Statistics;
using Sweep.Tables;

namespace Sweep.Silo;

/// <summary>The form of "Have I run enough?", and the flags that its fields stand for.</summary>
/// <remarks>
/// Most fields have their flag's key. Each column also has some of its own, whose keys are a prefix and its name.
/// </remarks>
internal sealed class CheckForm(IReadOnlyList<(string Key, string Value)> fields)
{
    public const string Id = "check";

    /// <summary>What a column was read as before any correction, and what the user has chosen.</summary>
    public const string Found = "found:", Chosen = "use:";

    /// <summary>Present for a column that the reader has taken for a setting, with corrections or without.</summary>
    public const string Setting = "setting:";

    public const string OwnPrecision = "precision:";

    private const string Kind = "kind", Replications = "check", OneRun = "steady", FileName = "file";

    public static Html Fields { get; } =
        $"""
        <p>Give your simulation's output. Sweep says whether to stop, or how much more to run.</p>
        <label id="drop" class="drop"><b>Drop a file here, or choose one</b>
        <small>CSV, Excel, JSON, Parquet or a simulator's own file, up to {Upload.MaxBytes / 1_000_000} MB</small>
        <input id="file" type="file" data-max="{Upload.MaxBytes}"></label>
        <label class="field"><span>Or paste a column, or a table</span>
        <textarea id="paste" rows="2" spellcheck="false"></textarea></label>
        <fieldset data-rereads><legend>The rows are</legend>
        {Controls.Choice("radio", Kind, Replications, "independent replications", isChecked: true)}
        {Controls.Choice("radio", Kind, OneRun, "one long run, in order")}
        </fieldset>
        <div class="fields">
        {Controls.Text("Precision: 5%, or 0.25 in its units", "precision", "5%")}
        {Controls.Text("Confidence", "confidence", hint: "0.95")}
        </div>
        <details id="more"><summary>More settings</summary>
        <div class="fields" data-rereads>
        {Only(Replications, ReadingFlags.PerRun.Key)}
        {Controls.Lines(ReadingFlags.Where, "Read only the rows in which a column has this value. One to a line.")}
        {Html.Each(ReadingFlags.Format, Controls.For)}
        </div>
        <div class="fields">
        {Controls.For(FlagOf(OneRun, "quantile"))}
        {Only(Replications, "rule")}
        {Only(Replications, "allow-repeats")}
        {Only(OneRun, "warm-up")}
        </div></details>
        """;

    public bool IsOneRun => Value(Kind) == OneRun;

    public string File => Value(FileName) ?? Uploads.BodyName;

    /// <summary>The flags that give the same result on the command line.</summary>
    public FlagValues Flags => FlagValues.Check(
        fields.Where(each => each.Value != "" && each.Key is not (Kind or FileName) && !each.Key.Contains(':'))
            .SelectMany(each => each.Key == ReadingFlags.Where.Key ? Lines(each) : [each])
            .Concat(Corrections()),
        FlagsOf(IsOneRun ? OneRun : Replications));

    /// <summary>Whether the user has chosen, for any column, something else than the reader found.</summary>
    public bool IsCorrected => Columns.Any(name => Use(Chosen, name) != Use(Found, name));

    private IEnumerable<string> Columns => fields
        .Where(each => each.Key.StartsWith(Found, StringComparison.Ordinal))
        .Select(each => each.Key[Found.Length..]);

    public string? Value(string key) => fields.LastOrDefault(each => each.Key == key && each.Value != "").Value;

    public ColumnUse? Use(string prefix, string column) =>
        Enum.TryParse(Value(prefix + column), out ColumnUse use) ? use : null;

    private static IReadOnlyList<Flag> FlagsOf(string kind) => kind == OneRun ? SteadyFlags.All : CheckRequest.Flags;

    private static Flag FlagOf(string kind, string key) => FlagsOf(kind).Single(flag => flag.Key == key);

    private static IEnumerable<(string Key, string Value)> Lines((string Key, string Value) field) => field.Value
        .Split('\n', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries)
        .Select(line => (field.Key, line));

    // A field that is shown and sent for only one kind of rows.
    private static Html Only(string kind, string key) =>
        $"""<fieldset data-kind="{kind}">{Controls.For(FlagOf(kind, key))}</fieldset>""";

    private string[] ChosenAs(ColumnUse use) => [.. Columns.Where(name => Use(Chosen, name) == use)];

    // One correction can change what the reader would make of the other columns, so after any, all of them are named.
    private List<(string Key, string Value)> Corrections()
    {
        string[] measures = ChosenAs(ColumnUse.Measure);
        string[] withPrecision = Array.FindAll(measures, name => Value(OwnPrecision + name) is not null);
        List<(string, string)> flags = [];

        // A precision for one measure, with none for the rest, would leave the rest out.
        if (IsCorrected || (withPrecision.Length > 0 && Value("precision") is null))
            flags.AddRange(measures.Select(name => ("measure", name)));

        if (IsCorrected)
        {
            if (measures is [])
                throw new InvalidInputException("No column is a measure. Mark at least one as a measure.");

            flags.AddRange(ChosenAs(ColumnUse.Scenario).Select(name => ("group", name)));
            flags.AddRange(ChosenAs(ColumnUse.Ignored)
                .Where(name => Value(Setting + name) is not null)
                .Select(name => (ReadingFlags.Where.Key, $"{name}={RowFilter.Any}")));
        }

        flags.AddRange(withPrecision.Select(name => ("precision", $"{name}={Value(OwnPrecision + name)}")));
        return flags;
    }
}
