using Sweep.Application;
using Sweep.Statistics;
using Sweep.Tables;

namespace Sweep.Silo;

/// <summary>The form of "Have I run enough?", and the flags that its fields stand for.</summary>
/// <remarks>
/// Most fields have their flag's key. Each column also has three of its own: what the reader first found it to be, what
/// the user chose, and its own precision. Only where the first two differ does the command need a flag.
/// </remarks>
internal sealed class CheckForm(IReadOnlyList<(string Key, string Value)> fields)
{
    public const string Id = "check", Found = "found:", Chosen = "use:", OwnPrecision = "precision:";

    private const string Kind = "kind", OneRun = "steady", FileName = "file";

    public static Html Fields { get; } =
        $"""
        <p>Give your simulation's output. Sweep says whether to stop, or how much more to run.</p>
        <label id="drop" class="drop"><b>Drop a file here, or choose one</b>
        <small>CSV, Excel, JSON, Parquet or a simulator's own file, up to {Upload.MaxBytes / 1_000_000} MB</small>
        <input id="file" type="file" data-max="{Upload.MaxBytes}"></label>
        <label class="field"><span>Or paste a column, or a table</span><textarea id="paste" rows="2" spellcheck="false"></textarea></label>
        <fieldset data-rereads><legend>The rows are</legend>
        {Controls.Choice("radio", Kind, "check", "independent replications", isChecked: true)}
        {Controls.Choice("radio", Kind, OneRun, "one long run, in order")}
        </fieldset>
        <div class="fields">
        {Controls.Text("Precision: 5%, or 0.25 in its units", "precision", "5%")}
        {Controls.Text("Confidence", "confidence", hint: "0.95")}
        </div>
        <details id="more"><summary>More settings</summary>
        <div class="fields">
        {Controls.For(OfSteady("quantile"))}
        {Html.Each(CheckRequest.Flags.Where(flag => flag.Key is "rule" or "allow-repeats"), flag =>
            $"""<fieldset data-kind="check">{Controls.For(flag)}</fieldset>""")}
        <fieldset data-kind="steady">{Controls.For(OfSteady("warm-up"))}</fieldset>
        </div>
        <div class="fields" data-rereads>
        <fieldset data-kind="check">{Controls.For(ReadingFlags.PerRun)}</fieldset>
        {Html.Each(ReadingFlags.ForSeries, Controls.For)}
        </div></details>
        """;

    public bool IsOneRun => Value(Kind) == OneRun;

    public string File => Value(FileName) ?? Uploads.BodyName;

    /// <summary>The flags that give the same result on the command line.</summary>
    public FlagValues Flags => FlagValues.Check(
        fields.Where(each => each.Value != "" && each.Key is not (Kind or FileName) && !each.Key.Contains(':'))
            .Concat(Corrections()),
        IsOneRun ? SteadyFlags.All : CheckRequest.Flags);

    private IEnumerable<string> Columns => fields
        .Where(each => each.Key.StartsWith(Found, StringComparison.Ordinal))
        .Select(each => each.Key[Found.Length..]);

    public string? Value(string key) => fields.LastOrDefault(each => each.Key == key && each.Value != "").Value;

    public ColumnUse? Use(string prefix, string column) =>
        Enum.TryParse(Value(prefix + column), out ColumnUse use) ? use : null;

    private static Flag OfSteady(string key) => SteadyFlags.All.Single(flag => flag.Key == key);

    private IEnumerable<(string Key, string Value)> Corrections()
    {
        (string Name, ColumnUse? Found, ColumnUse? Chosen)[] columns =
            [.. Columns.Select(name => (name, Use(Found, name), Use(Chosen, name)))];
        string[] Those(ColumnUse use) => [.. columns.Where(each => each.Chosen == use).Select(each => each.Name)];
        bool Changed(ColumnUse use) => columns.Any(each => (each.Found == use) != (each.Chosen == use));

        string[] measures = Those(ColumnUse.Measure);
        if (Changed(ColumnUse.Measure) && measures is [])
            throw new InvalidInputException("No column is a measure. Mark at least one as a measure.");

        (string, string)[] own =
        [
            .. measures.Where(name => Value(OwnPrecision + name) is not null)
                .Select(name => ("precision", $"{name}={Value(OwnPrecision + name)}")),
        ];
        return
        [
            // A precision for one measure, with none for the rest, would leave the rest out.
            .. (Changed(ColumnUse.Measure) || (own.Length > 0 && Value("precision") is null) ? measures : [])
                .Select(name => ("measure", name)),
            .. (Changed(ColumnUse.Scenario) ? Those(ColumnUse.Scenario) : []).Select(name => ("group", name)),
            .. columns.Where(each => each is { Found: ColumnUse.Scenario or ColumnUse.Unclear, Chosen: ColumnUse.Ignored })
                .Select(each => (ReadingFlags.Where.Key, $"{each.Name}={RowFilter.Any}")),
            .. own,
        ];
    }
}
