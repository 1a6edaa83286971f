using Sweep.Grains;
using Sweep.Reports;
using Sweep.Statistics;

namespace Sweep.Application;

/// <summary>A job's settings as flags, and so as the command that asks for it again.</summary>
internal sealed class CommandText(string command)
{
    // An axis that takes more is cut short. So long a command would be no use, and a shell may refuse it.
    private const int MaxListedValues = 100;

    /// <summary>The values of each flag, by its name without the dashes.</summary>
    public OrderedDictionary<string, string[]> Flags { get; } = [];

    /// <summary>Whether the flags give exactly the job's cells. They do not where an axis was cut short, say.</summary>
    public bool IsFaithful { get; private set; }

    /// <summary>A word as POSIX shells and PowerShell both read it.</summary>
    public static string Word(string text) =>
        text.Length > 0 && text.All(letter => char.IsLetterOrDigit(letter) || "/.-_:=+%".Contains(letter)) ? text
        : !text.Contains('\'') ? $"'{text}'"
        : text.AsSpan().IndexOfAny("\"$`\\!") < 0 ? $"\"{text}\""
        : $"'{text.Replace("'", @"'\''", StringComparison.Ordinal)}'";

    /// <summary>A whole command, with each word quoted if it needs to be.</summary>
    public static string Line(string command, IEnumerable<string> words) =>
        string.Join(' ', ["sweep", command, .. words.Select(Word)]);

    public override string ToString() =>
        Line(command, Flags.SelectMany(flag => flag.Value.SelectMany(value => (string[])[$"--{flag.Key}", value])));

    internal static CommandText Of(Search search)
    {
        CommandText text = new("optimize")
        {
            IsFaithful = search.Case.Model.Sample is null && search.WorstCase == (search.Deltas is []),
        };
        text.AddCases([search.Case], model => search.ModelAlias ?? model, OptimizeSettings.DefaultBudget);
        text.Add("target", Axis(search.Targets));
        text.Add(RulePoint.DeltaAxis, search.Deltas is [] ? null : Axis(search.Deltas));
        return text;
    }

    internal static CommandText Of(SweepOutline sweep, SweepNotes notes)
    {
        CommandText text = new("run");
        Sheet first = sweep.Sheets[0];
        text.AddCases(
            [.. sweep.Sheets.Select(sheet => sheet.Case)],
            model => notes.Aliases.GetValueOrDefault(model, model),
            BudgetText.Default);
        IReadOnlyList<string> axes = first.Case.Procedure.Axes;
        text.Add(axes[0], axes.Count == 2 ? Axis(first.Rows) : null);
        if (notes.Report.Sigmas is [double sigma, ..])
        {
            text.Add(axes[^1], Axis(first.Columns.Select(delta => delta / sigma), slack: 1e-11));
            text.Add(DeltaUnit.Key, "sigma");
        }
        else if (sweep.Sheets.All(sheet => sheet.Columns.SequenceEqual(first.Columns)))
        {
            text.Add(axes[^1], Axis(first.Columns));
        }

        text.Add("title", sweep.Title);
        text.Add(Experiment.ReportEta, notes.Report.Eta is { } eta ? NumberText.Exact(eta) : null);
        text.Add(Experiment.ReportDelta, notes.Report.Deltas is { } deltas ? Axis(deltas) : null);
        text.IsFaithful = notes.Optimize is null && text.Gives(sweep, notes);
        return text;
    }

    // The shortest text that NumberRange reads back as these values. Those that were divided by σ need some slack,
    // since their last digits are rounding.
    private static string Axis(IEnumerable<double> axis, double slack = 0)
    {
        double[] values = [.. axis];
        string range = $"{Text(values[0])}:{Text(values[^1])}:{values.Length}";
        string[] ranges = values.Length is > 3 and <= NumberRange.MaxValues ? [range, $"{range}:log"] : [];
        string more = values.Length > MaxListedValues ? ",…" : "";
        return Array.Find(ranges, Matches) ?? string.Join(',', values.Take(MaxListedValues).Select(Text)) + more;

        string Text(double value) => NumberText.Exact(slack > 0 ? NumberRange.Round(value, "G11") : value);

        bool Matches(string text) =>
            NumberRange.Parse(text, "", Require.Positive) is var read
            && read.Length == values.Length
            && read.Zip(values).All(pair => Math.Abs(pair.First - pair.Second) <= slack * pair.Second);
    }

    private void Add(string flag, string? value)
    {
        if (value is not null)
            Flags[flag] = [value];
    }

    private void AddCases(SweepCase[] cases, Func<string, string> alias, SimulationBudget usual)
    {
        Flags["model"] = [.. cases.Select(each => $"{each.Model}").Distinct().Select(alias)];
        Flags["rule"] = [.. cases.Select(each => $"{each.Procedure}").Distinct()];
        Add("method", cases.Any(each => each.CanBeExact && !each.IsExact) ? "simulate" : null);
        if (cases.Select(each => each.Budget).FirstOrDefault(budget => budget is not null) is not { } budget)
            return;

        Add(BudgetText.Replications, budget.Replications is { } paths ? $"{paths}" : null);
        Add(BudgetText.StandardError, budget.StandardError is { } error ? NumberText.Exact(error) : null);
        Add(BudgetText.Seed, $"{budget.Seed}");
        if (budget.MaxObservations != usual.MaxObservations)
            Add(BudgetText.MaxObservations, $"{budget.MaxObservations}");
    }

    // Reads the flags back as `sweep run` would, with each empirical model standing for its file.
    private bool Gives(SweepOutline sweep, SweepNotes notes)
    {
        Model Read(string text, Func<string, string> _) => sweep.Sheets
            .Select(sheet => sheet.Case.Model)
            .FirstOrDefault(model => notes.Aliases.GetValueOrDefault($"{model}") == text) ?? Model.Parse(text);

        var flags = new FlagValues(Flags.SelectMany(flag => flag.Value, (flag, value) => (flag.Key, value)))
            .Entries(Flags.Keys);
        try
        {
            return PlanId.Of(SweepPlan.Of(new Experiment(null, flags, Read).Submission.Sheets)) == PlanId.Of(
                SweepPlan.Of(sweep.Sheets));
        }
        catch (InvalidInputException)
        {
            return false;
        }
    }
}
