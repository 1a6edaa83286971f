using Sweep.Statistics;

namespace Sweep.Reports;

/// <summary>The optimiser's answers in words.</summary>
internal static class AnswerText
{
    /// <summary>The whole answer, for a reader who asked one question.</summary>
    public static string Sentences(Answer answer)
    {
        Optimum optimum = answer.Optimum;
        string wish = $"a true {Readable.Percent(optimum.Target)} from the {answer.Subject} "
            + (optimum.Delta is { } delta ? $"at δ = {Readable.Number(delta)}" : "at every δ");
        string interval = answer.IntervalText is { Length: > 0 } text ? $" (95% confidence interval {text})" : "";
        string?[] sentences =
        [
            optimum.Level.Value is null
                ? $"You asked for {wish}."
                : $"For {wish}, ask for η = {answer.LevelText}{interval}.",
            Edge(answer),
            optimum.Outcome != SearchOutcome.Found ? null : answer.IsWorstCase ? WorstCase(answer) : Cost(answer),
            Proof(answer),
            Fresh(answer),
        ];
        return string.Join(' ', sentences.OfType<string>());
    }

    /// <summary>A search's first answer in one sentence, for a list of jobs.</summary>
    public static string InBrief(double target, double? delta, NominalLevel level, bool isExact)
    {
        string wish = $"a true {Readable.Percent(target)} "
            + (delta is { } given ? $"at δ = {Readable.Number(given)}" : "at every δ");
        string interval = !isExact && level is { Low: { } low, High: { } high }
            ? $" (95% confidence interval {RoundedLevel.Down(low, 4)} to {RoundedLevel.Up(high, 4)})"
            : "";
        return level.Value is { } eta
            ? $"For {wish}, ask for η = {RoundedLevel.Up(eta, isExact ? 7 : 4)}{interval}. The report has the details."
            : $"For {wish} there is no single level to give. The report says why.";
    }

    /// <summary>What a table's figures cannot say, in a few words; empty if nothing.</summary>
    public static string Note(Answer answer) => answer.Optimum switch
    {
        { Confirmation.Holds: false } => "not confirmed on a fresh seed",
        { Outcome: SearchOutcome.AnyLevel } => "any η suffices",
        { Outcome: SearchOutcome.NoLevel } => "no η below 1 suffices",
        { Outcome: SearchOutcome.DeltaToZero, ProvedFromDelta: { } proved } =>
            $"the worst case is δ → 0; proved for δ ≥ {Above(proved)}",
        { Outcome: SearchOutcome.DeltaToZero } => "the worst case is δ → 0",
        { Outcome: SearchOutcome.RangeEnd } => "still rising where the range of δ ends",
        { Outcome: SearchOutcome.BudgetSpent } => "the budget ran out",
        { ProvedFromDelta: { } proved } => $"proved for δ ≥ {Above(proved)}",
        _ => "",
    };

    /// <summary>The meaning of an edge and what to do about it; null for a level that was simply found.</summary>
    public static string? Edge(Answer answer) => answer.Optimum.Outcome switch
    {
        SearchOutcome.AnyLevel =>
            "Any η suffices: δ is so wide that the interval covers enough even when the rule stops as early as it can.",
        SearchOutcome.NoLevel =>
            "No η below 1 suffices (levels up to 1 − 1e-12 count). "
            + "Discrete data does this by stopping on a variance of 0, and "
            + "strongly correlated data by hiding most of its variance. "
            + "Make the first check later, use batches, or try the guarded rule.",
        SearchOutcome.DeltaToZero =>
            "The worst case is the limit δ → 0: no δ that was tried needs a higher level than that limit does.",
        SearchOutcome.RangeEnd =>
            "The level needed was still rising where the range of δ ends, so only a lower bound is known. "
            + "Ask at the δ that you will use.",
        SearchOutcome.BudgetSpent =>
            "The budget ran out: paths reached the cap on observations, or there are too few to see so rare a miss. "
            + "Raise --max-observations or --replications.",
        _ => null,
    };

    private static string? Proof(Answer answer) =>
        answer.Optimum is { Level.Value: not null, ProvedFromDelta: { } proved, TriedFromDelta: { } tried }
            ? $"That level and all above it are proved to deliver at every δ from {Above(proved)} up. Smaller δ take "
                + "too long to prove: it delivers in the limit δ → 0 and at those tried, half a percent apart down to "
                + $"{Above(tried)}, but a narrow tooth could fall short. Give --delta to be sure of one."
            : null;

    // Rounded up to three digits, so that what is said of δ from there up stays true.
    private static string Above(double delta)
    {
        double unit = Math.Pow(10, Math.Floor(Math.Log10(delta)) - 2);
        return Readable.Number(Math.Ceiling(delta / unit) * unit, 3);
    }

    // A tooth is deepest just before the δ at which one more sample mean comes to cover.
    private static string WorstCase(Answer answer) =>
        $"The worst δ is {(answer.Case.IsCounted ? "in a tooth near " : "")}"
        + Readable.Number(answer.Optimum.WorstDelta!.Value, 3)
        + (answer.Delivered is { } rule ? $", where the rule takes {Observations(answer, rule)} on average." : ".");

    private static string? Cost(Answer answer)
    {
        if (answer.Optimum is not { Rule: { } rule, Naive: { } naive, Cheapest: { } cheapest } optimum)
            return null;

        string shrunk = optimum.SmallerDelta is { } smaller
            ? $" Spent on a smaller δ ({Readable.Number(smaller.Delta, 3)}), "
                + $"the same observations would buy {Covers(smaller)}."
            : "";
        string other = $"η = {answer.Up(cheapest.Eta)} with δ = {Readable.Number(cheapest.Delta)}, at "
            + $"{Observations(answer, cheapest)}.";
        string verdict = answer.Case.Model.IsDiscrete
            ? "On discrete data coverage moves in jumps. Every higher level delivers too; a lower one may, but only "
                + "between teeth that fall short."
                + (cheapest.Delta == rule.Delta ? "" : $" A cheaper safe rule is {other}")
            : optimum.Multipliers is { ConditionsHold: true }
            ? "Neither multiplier is negative, so by Result 1 of Singham and Schruben this is the cheapest rule."
            : "The conditions of Singham and Schruben's Result 1 do not hold here, so smaller δ were searched too: "
                + (cheapest.Delta == rule.Delta ? "none is cheaper." : $"the cheapest rule is {other}");
        return $"It takes {Observations(answer, rule)} on average, where η = {Readable.Level(naive.Eta)} takes "
            + $"{Readable.Number(naive.ExpectedN.Value)} and covers {Covers(naive)}.{shrunk} {verdict}";
    }

    private static string? Fresh(Answer answer) => answer.Optimum is { Confirmation: { } check, Rule: { } rule } optimum
        ? $"On {NumberText.Count(check.Replications)} fresh paths (seed {check.Seed}), "
            + (optimum.Level.Value is null ? $"η = {(rule.Eta < 0.5 ? "1e-12" : "1 − 1e-12")}" : "that level")
            + $" covers {answer.Coverage(rule)} at δ = {Readable.Number(rule.Delta, 3)}"
            + (check.Holds ? "." : ", which does not confirm it. Run again with more replications.")
        : null;

    private static string Covers(RuleCost rule) => Readable.Percent(rule.Coverage.Value);

    private static string Observations(Answer answer, RuleCost rule) =>
        Readable.Number(rule.ExpectedN.Value)
        + (answer.Rule.BatchSize > 1 ? $" batches of {answer.Rule.BatchSize}" : " observations");
}
