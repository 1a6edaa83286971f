using Sweep.Grains;
using Sweep.Reports;
using Sweep.Statistics;

namespace Sweep.Application;

/// <summary>What <c>sweep run</c> is asked for: every model under every rule, on one grid.</summary>
internal sealed class Experiment
{
    public const string ReportEta = "report-eta";
    public const string ReportDelta = "report-delta";

    private static readonly string[] AxisKeys = [.. RulePoint.EtaAndDelta, RiskRule.CostAxis];

    private readonly Dictionary<string, ExperimentValue> _given;

    /// <param name="file">The experiment file's content, if there is one.</param>
    /// <param name="flags">The values of flags by key. Each replaces the file's.</param>
    /// <param name="readModel">Reads a model, with its file if it is empirical.</param>
    /// <param name="defaultBudget">The budget, as far as no key changes it.</param>
    public Experiment(
        ExperimentValue? file,
        IReadOnlyDictionary<string, ExperimentValue> flags,
        ModelReader readModel,
        SimulationBudget? defaultBudget = null)
    {
        _given = CaseSettings.Merge(file, Keys, flags);
        CaseSettings settings = new(_given, readModel, defaultBudget ?? BudgetText.Default);
        DeltaUnit unit = new(_given, settings.Cases);
        Sheet[] sheets = ReadSheets(settings.Cases, unit);
        string? title = Given("title") is { Text: not "" } named ? named.Read(ReadTitle) : null;
        SweepNotes notes = new()
        {
            Report = ReadChoice(_given) with { Sigmas = unit.Sigmas },
            Aliases = sheets[0].Case.HasRisk ? [] : settings.Aliases,
            Optimize = Given(OptimizeSection.Key) is { } section ? OptimizeSection.Read(section) : null,
        };
        sheets = [.. sheets.Select((sheet, index) => OrSimulated(sheet, index, notes, settings.Fallback))];
        Forecast =
            ExperimentValue.Blame(() => notes.Optimize?.RequestFor(sheets, notes).Forecast, Given(OptimizeSection.Key));
        Out = Given("out") is { } folder ? folder.Read(folder.Beside) : null;
        Submission = ExperimentValue.Blame(() => new Submission(sheets, title, notes), [.. AxisKeys.Select(Given)]);
        string? unused = settings.UnusedBudgetWarning(Array.ConvertAll(sheets, sheet => sheet.Case));
        string? capped = sheets.Select(CapForecast.Warning).OfType<string>().FirstOrDefault();
        Warnings = [.. new[] { unit.Warning, unused, capped }.OfType<string>()];
    }

    /// <summary>The keys of a file. All but the optimiser's have a flag of the same name.</summary>
    public static string[] Keys { get; } =
        [.. CaseSettings.Keys, .. AxisKeys, DeltaUnit.Key, "title", ReportEta, ReportDelta, "out", OptimizeSection.Key];

    public Submission Submission { get; }

    /// <summary>What to tell the user before the sweep starts.</summary>
    public IReadOnlyList<string> Warnings { get; }

    /// <summary>How long its searches will take, if that is long.</summary>
    public string? Forecast { get; }

    /// <summary>The folder for the report, if the file names one.</summary>
    public string? Out { get; }

    /// <summary>Tells the user what to know before the sweep starts.</summary>
    public void Announce(IUserNotices notices)
    {
        foreach (string warning in Warnings)
            notices.Warning(warning);

        if (Forecast is { } forecast)
            notices.Message(forecast);
    }

    /// <summary>Where flags or keys ask a report to look closely.</summary>
    public static ReportChoice ReadChoice(IReadOnlyDictionary<string, ExperimentValue> given) => new(
        Few(given.GetValueOrDefault(ReportEta), Require.Level, 1)?[0],
        Few(given.GetValueOrDefault(ReportDelta), Require.Positive, ReportChoice.MaxDeltas));

    private static double[]? Few(ExperimentValue? entry, Func<double, string, double> require, int max)
    {
        double[]? values = entry?.Numbers(require);
        return values?.Length > max
            ? throw entry!.Error($"{entry.Name} takes {(max == 1 ? "one value" : $"at most {max} values")}.")
            : values;
    }

    // A sheet and its searches share one method.
    private static Sheet OrSimulated(Sheet sheet, int index, SweepNotes notes, SimulationBudget? fallback) => sheet with
    {
        Case = sheet.Case.OrSimulated(
            fallback,
            each => (sheet with { Case = each }).RoughSeconds()
                + (notes.Optimize?.SearchFor(each, index, notes).SecondsPerAnswer() ?? 0)),
    };

    private static string ReadTitle(string title) => title.Length <= PlanReview.MaxTitleLength
        ? title
        : throw new InvalidInputException(
            $"The title is longer than {PlanReview.MaxTitleLength} characters. Shorten it.");

    private ExperimentValue? Given(string key) => _given.GetValueOrDefault(key);

    private Sheet[] ReadSheets(IReadOnlyList<SweepCase> cases, DeltaUnit unit)
    {
        ISweptProcedure first = cases[0].Procedure;
        string sweptOver = $"The rule {$"{first}".Split(':')[0]} is swept over {string.Join(" and ", first.Axes)}";
        if (cases.FirstOrDefault(each => !each.Procedure.Axes.SequenceEqual(first.Axes)) is { } other)
            throw Given("rule")!.Error($"{sweptOver}, and {other.Procedure} is not. Run them apart.");

        if (AxisKeys.Except(first.Axes).Select(Given).FirstOrDefault(given => given is not null) is { } stray)
            throw stray.Error($"{sweptOver}. Leave out {stray.Name}.");

        double[][] axes =
        [
            .. first.Axes.Select(
                axis => Given(axis)?.Numbers(axis == RulePoint.EtaAxis ? Require.Level : Require.Positive)
                    ?? DefaultGrid.Of(axis)),
        ];

        // The size is checked first, while all the sheets still share one pair of axes.
        SweepPlan outline = new([.. Enumerable.Repeat(SheetPlan.Of(Sheet.Over(cases[0], axes)), cases.Count)]);
        ExperimentValue.Blame(() => PlanReview.CheckSize(outline), [.. AxisKeys.Select(Given)]);
        return
        [
            .. cases.Select((each, index) => !each.HasEtaAndDelta ? Sheet.Over(each, axes)
                : unit.Sigmas is null && Given(RulePoint.DeltaAxis) is null
                    ? Sheet.Over(each, axes[0], DefaultGrid.DeltasFor(each))
                : Sheet.Over(each, axes[0], unit.InDataUnits(axes[1], index))),
        ];
    }
}
