using Sweep.Grains;
using Sweep.Reports;
using Sweep.Statistics;

namespace Sweep.Client;

/// <summary>What an experiment asks of the optimiser: η̂ for each target and, at each δ, η′ and the cheapest rule.</summary>
/// <param name="Targets">The true coverages that are wanted.</param>
/// <param name="Deltas">For each sheet of the plan, its δ in the data's units.</param>
internal sealed record OptimizeSection(double[] Targets, double[][] Deltas)
{
    public const string Key = "optimize";

    /// <summary>Reads the section, and refuses it now if it cannot be answered for one of the sheets.</summary>
    /// <param name="entry">The value of the key.</param>
    /// <param name="sheets">The experiment's scenarios, in order, each with its model.</param>
    /// <param name="inSigmas">Whether δ is in each model's σ.</param>
    public static OptimizeSection Read(Entry entry, IReadOnlyList<(Scenario Scenario, Model Model)> sheets, bool inSigmas)
    {
        Dictionary<string, Entry> given = entry.Members("target", "delta");
        double[] targets = given.GetValueOrDefault("target")?.Numbers(Optimiser.RequireTarget)
            ?? throw entry.Error($"{entry.Name} needs a target, as in 'target: 0.95'.");
        double[] deltas = given.GetValueOrDefault("delta")?.Numbers(Require.Positive) ?? [];

        List<double[]> own = [];
        foreach ((Scenario scenario, Model model) in sheets)
        {
            own.Add(inSigmas ? DeltaUnit.InSigmas(deltas, model, StoppingRule.Parse(scenario.Rule)) : deltas);
            Entry.Blame(() => QuestionReview.Check(new(scenario, targets, own[^1], WorstCase: true), model), entry);
        }

        return new(targets, [.. own]);
    }

    /// <summary>Gets the answers, and returns them with the writer of their section of the report.</summary>
    public async Task<(Optimisation Found, Action<ReportPage> Write)> RunAsync(
        StoredSweep sweep, SweepPlan plan, IReadOnlyDictionary<string, string> aliases, CancellationToken cancellation)
    {
        Question[] questions = [.. plan.Sheets.Zip(Deltas, (sheet, deltas) => new Question(sheet.Scenario, Targets, deltas, WorstCase: true))];
        Optimisation found = await Optimisation.RunAsync(sweep.Grains, questions, aliases, cancellation);

        Dictionary<Scenario, SheetContours> maps = [];
        foreach ((int index, Sheet sheet) in plan.Sheets.Take(SweepFindings.MostSheetsInDetail).Index())
            maps[sheet.Scenario] = await sweep.Coordinator.GetContours(index).WaitAsync(cancellation);

        return (found, Write);

        void Write(ReportPage page)
        {
            page.Heading(OptimiserSection.Title);
            page.Paragraph(OptimiserSection.Opening(found.Answers));
            OptimiserSection.AddTo(page, found.Answers, maps);
        }
    }
}
