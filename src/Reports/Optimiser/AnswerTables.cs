using Sweep.Statistics;

namespace Sweep.Reports;

/// <summary>
/// A table of answers, for a page and for the terminal alike. Columns that stay empty are left out by both.
/// </summary>
internal sealed record AnswerTable(string Caption, string[] Headings, string[][] Rows);

/// <summary>The optimiser's answers as tables.</summary>
internal static class AnswerTables
{
    private const int MaxPrices = 3;

    /// <summary>The table of η̂, and those of η′ and of the cheapest rule, as far as they were asked for.</summary>
    public static IEnumerable<AnswerTable> Of(IReadOnlyList<Answer> answers)
    {
        // With one model or one rule, its column would only repeat the title.
        bool models = answers.DistinctBy(answer => answer.Model).Count() > 1;
        bool rules = answers.DistinctBy(answer => $"{answer.Rule}").Count() > 1;
        string[] Case(Answer answer) =>
        [
            models ? Names.Of(answer.Model) : "", rules ? Names.Of($"{answer.Rule}") : "",
            Readable.Level(answer.Optimum.Target),
        ];

        AnswerTable[] tables =
        [
            WorstCases([.. answers.Where(answer => answer.IsWorstCase)], Case),
            Levels([.. answers.Where(answer => !answer.IsWorstCase)], Case),
            Costs([.. answers.Where(answer => answer.Optimum.Cheapest is not null)], Case),
        ];
        return tables.Where(table => table.Rows.Length > 0);
    }

    private static AnswerTable WorstCases(Answer[] answers, Func<Answer, string[]> subject)
    {
        // Under delta-unit sigma each model has δ of its own, so then a price must name its δ.
        IEnumerable<(int Index, RuleCost Price)> all =
            answers.SelectMany(answer => answer.Optimum.Prices.Take(MaxPrices).Index());
        double[] deltas = [.. all.DistinctBy(each => each.Index).Select(each => each.Price.Delta)];
        bool shared = all.All(each => each.Price.Delta == deltas[each.Index]);
        IEnumerable<int> prices = Enumerable.Range(0, deltas.Length);
        string Price(Answer answer, int index) => answer.Optimum.Prices.ElementAtOrDefault(index) is { } price
            ? Readable.Number(price.ExpectedN.Value * answer.Rule.BatchSize, 3)
                + (shared ? "" : $" at δ = {Readable.Number(price.Delta)}")
            : "";

        return new(
            $"η̂, the level that delivers the target at every δ, rounded up.{Simulated(answers)}"
                + (deltas.Length > 0
                    ? " Outputs are what the rule with η̂ uses on average: Ek* times the batch size."
                    : ""),
            [
                "Model", "Rule", "Target", "η̂", "95% interval", "Worst δ", "Ek* there", "Fresh coverage",
                .. prices.Select(i => shared ? $"Outputs at δ = {Readable.Number(deltas[i])}" : "Outputs"), "Note",
            ],
            Array.ConvertAll(answers, answer => (string[])
            [
                .. subject(answer), answer.LevelText, answer.IntervalText, WorstDelta(answer.Optimum.WorstDelta),
                answer.Delivered is { } rule ? Readable.Number(rule.ExpectedN.Value) : "", Fresh(answer),
                .. prices.Select(i => Price(answer, i)), AnswerText.Note(answer),
            ]));
    }

    private static AnswerTable Levels(Answer[] answers, Func<Answer, string[]> subject) => new(
        $"η′, the level that delivers the target at one δ, rounded up, and the multipliers there.{Simulated(answers)}",
        ["Model", "Rule", "Target", "δ", "η′", "95% interval", "Ek*", "Fresh coverage", "u₁", "u₂", "Result 1", "Note"],
        Array.ConvertAll(answers, answer => (string[])
        [
            .. subject(answer), Readable.Number(answer.Optimum.Delta!.Value), answer.LevelText, answer.IntervalText,
            answer.Figure(answer.Delivered?.ExpectedN), Fresh(answer),
            answer.Figure(answer.Optimum.Multipliers?.U1, 4), answer.Figure(answer.Optimum.Multipliers?.U2, 4),
            answer.Optimum.Multipliers switch { null => "", { ConditionsHold: true } => "holds", _ => "fails" },
            AnswerText.Note(answer),
        ]));

    private static AnswerTable Costs(Answer[] answers, Func<Answer, string[]> subject) => new(
        "The cheapest rule that meets the target with no larger δ, beside the naive rule and what a smaller δ buys "
            + "at the same cost.",
        ["Model", "Rule", "Target", "Choice", "η", "δ", "Coverage", "Ek*", "Outputs"],
        [
            .. from answer in answers
               from choice in Choices(answer.Optimum)
               let rule = choice.Rule
               where rule is not null
               select (string[])
               [
                   .. subject(answer), choice.Name,
                   rule.Eta < 2 * Require.LowestLevel ? "→ 0"
                       : rule.Eta == answer.Optimum.Target ? Readable.Level(rule.Eta)
                       : answer.Up(rule.Eta),
                   Readable.Number(rule.Delta), answer.Coverage(rule), answer.Figure(rule.ExpectedN),
                   answer.Rule.BatchSize > 1 ? Readable.Number(rule.ExpectedN.Value * answer.Rule.BatchSize) : "",
               ],
        ]);

    private static (string Name, RuleCost? Rule)[] Choices(Optimum optimum) =>
        [("cheapest", optimum.Cheapest), ("naive", optimum.Naive), ("smaller δ", optimum.SmallerDelta)];

    private static string WorstDelta(double? delta) =>
        delta switch { null => "", 0 => "→ 0", _ => Readable.Number(delta.Value, 3) };

    private static string Fresh(Answer answer) =>
        answer.Optimum.Confirmation is null ? "" : answer.Coverage(answer.Optimum.Rule);

    private static string Simulated(Answer[] answers) =>
        answers.All(answer => answer.Optimum.Confirmation is null)
            ? ""
            : " Fresh coverage is on a seed that the search did not use; ± is one standard error.";
}
