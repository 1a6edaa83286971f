using Sweep.Statistics;

namespace Sweep.Reports;

/// <summary>The answer to <c>--best</c> in sentences and a table, for the terminal and the page.</summary>
internal static class BestText
{
    private const int MaxRows = 20;

    /// <summary>The overall verdict: Stop needs a winner and, if a precision is asked for, that it meets it.</summary>
    public static string Verdict(Findings findings, BestFindings best)
    {
        string subject = Subject(best.Question), margin = Readable.Number(best.Question.Margin, 6);
        if (best.Dependent is { } dependent)
        {
            string where = FindingsText.Heading(findings, dependent);
            return dependent.Repeats is not null
                ? $"Continue, with new seeds: the runs of {where} repeat each other, so no scenario can be called best."
                : $"Continue: each row of {where} follows the last, so they are not independent replications, and no "
                    + "scenario can be called best.";
        }

        if (findings.Scenarios.Where(each => each.Failure is not null).ToArray() is [_, ..] failed)
        {
            return "Continue: no scenario can be called best while any has failed "
                + $"({NameList.Join([.. failed.Select(each => FindingsText.Heading(findings, each))], 3, "; ")}).";
        }

        if (best.Winner is not { } index)
        {
            IEnumerable<string> names = Ranked(findings, best).Take(best.Contenders.Count)
                .Select(each => FindingsText.Heading(findings, findings.Scenarios[each]));
            return $"Continue: {NumberText.Count(best.Contenders.Count)} of "
                + $"{NumberText.Count(findings.Scenarios.Count)} scenarios could still have {subject} "
                + $"({NameList.Join([.. names], 5, "; ")}). "
                + (best.MoreNeeded is { } more
                    ? $"A winner within {margin} needs {Effort(findings, best, more)}."
                    : "There is no telling yet how many more runs would part them.");
        }

        ScenarioFindings winner = findings.Scenarios[index];
        string claim = $"{FindingsText.Heading(findings, winner)} has {subject}, or is within {margin} of it, "
            + $"at {MeasureTable.Level(findings.Confidence)} confidence.";
        return winner.Verdict switch
        {
            null => $"Stop: {claim}",
            Statistics.Verdict.Stop => $"Stop: {claim} It meets every precision.",
            _ => $"{FindingsText.Of(winner, findings.Rule)} That is for the winner alone: {claim}",
        };
    }

    /// <summary>"the lowest mean wait".</summary>
    public static string Subject(BestQuestion question) =>
        $"the {(question.Goal == BestGoal.Min ? "lowest" : "highest")} mean {Spelling.Quote(question.Measure)}";

    public static string[] Headings(BestFindings best) =>
        ["scenario", "n", $"mean {Spelling.Quote(best.Question.Measure)}", "standing"];

    public static IEnumerable<string[]> Rows(Findings findings, BestFindings best) =>
        Ranked(findings, best).Take(MaxRows).Select(index =>
        {
            string Name(int scenario) => FindingsText.Heading(findings, findings.Scenarios[scenario]);
            MeasureResult? result = findings.Scenarios[index].ResultOf(best.Question.Measure);
            return (string[])
            [
                Name(index),
                NumberText.Count(result?.N ?? 0),
                result is null ? Readable.Nothing : MeasureTable.Beside(result.Mean, result.HalfWidth),
                best.Defeats[index] is { } defeat
                    ? $"behind {Name(defeat.By)} after {NumberText.Count(defeat.Runs, "run")}"
                    : findings.Scenarios[index].Failure is not null ? "failed"
                    : best.Winner is null ? "contender" : "winner",
            ];
        });

    /// <summary>Counts the scenarios that have no row; null if all have one.</summary>
    public static string? Rest(Findings findings) => findings.Scenarios.Count - MaxRows is > 0 and int rest
        ? $"Not listed: {NumberText.Count(rest, "more scenario")}. --json has them all."
        : null;

    /// <summary>The scenarios' indices: the contenders first, and among equals the better mean first.</summary>
    public static IEnumerable<int> Ranked(Findings findings, BestFindings best) =>
        Enumerable.Range(0, best.Defeats.Count)
            .OrderBy(index => best.Defeats[index] is not null)
            .ThenByDescending(index => findings.Scenarios[index].ResultOf(best.Question.Measure)?.Mean
                * (best.Question.Goal == BestGoal.Min ? -1 : 1));

    // Contenders are compared on the runs that they have in common, so the one with the fewest sets the pace.
    private static string Effort(Findings findings, BestFindings best, long more)
    {
        long[] counts =
            [.. best.Contenders.Select(each => findings.Scenarios[each].ResultOf(best.Question.Measure)?.N ?? 0)];
        string about = counts.Min() < 2 ? "at least" : "about";
        string effort = $"{about} {NumberText.Count(Readable.Forecast(more), "more run")} of each";
        return counts.Min() == counts.Max() ? effort : $"{effort}, or fewer of those that have more already";
    }
}
