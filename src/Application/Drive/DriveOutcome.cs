using Sweep.Reports;
using Sweep.Statistics;

namespace Sweep.Application;

/// <summary>No scenario can be finished, since a replication that it needs gave no result.</summary>
internal sealed class RunFailedException(string message) : Exception(message);

/// <summary>What the advice after a drive depends on.</summary>
/// <param name="Budget">The most replications of any scenario.</param>
/// <param name="FreshStart">What to give so that the stored runs are not used: "a new --journal".</param>
internal sealed record DriveAdvice(int Budget, string FreshStart);

/// <summary>How a drive ended.</summary>
/// <param name="Study">What its replications show.</param>
/// <param name="Unfinished">Why it ended without a Stop, and how to go on; null if the verdict is Stop.</param>
/// <param name="Runs">Holds the runs' values, which a report reads, until the outcome is disposed of.</param>
internal sealed record DriveOutcome(StudyOutcome Study, string? Unfinished, IDisposable Runs) : IDisposable
{
    public static void RequireOneKindOfScenario(Goals goals, ScenarioSet scenarios)
    {
        if (goals.Groups.Count > 0 && scenarios.Parameters.Count > 0)
        {
            throw new InvalidInputException(
                "--group is for a run that prints several scenarios, and cannot go with --vary or --scenarios. "
                + "Make the group a parameter too, or print each group's measures under their own names.");
        }
    }

    /// <summary>The outcome of a study. Its first note says where the runs are, and is told to the user.</summary>
    /// <exception cref="RunFailedException">Every scenario has failed.</exception>
    public static async Task<DriveOutcome> OfAsync(
        DrivenStudy study, IReadOnlyList<string> notes, DriveAdvice advice, IDisposable runs, IUserNotices notices)
    {
        IReadOnlyList<ScenarioProgress> scenarios = study.Schedule.Scenarios;
        if (study.Schedule.Failed == scenarios.Count)
        {
            string all = scenarios.Count > 1
                ? $"All {NumberText.Count(scenarios.Count)} scenarios failed. In the first: "
                : "";
            throw new RunFailedException(all + scenarios[0].Failure!.Report);
        }

        if (scenarios.FirstOrDefault(each => each is { HasFailed: false, Failure: not null }) is { } spared)
        {
            notices.Warning($"The {(scenarios.Count > 1 ? "scenario" : "study")} ended before a later run that "
                + $"failed. {spared.Failure!.Report}");
        }

        notices.Message(notes[0]);
        StudyOutcome outcome = await study.OutcomeAsync(notes);
        foreach (string parameter in IdleParameters.In(outcome))
        {
            notices.Warning($"Every value of '{Spelling.Quote(parameter)}' gave exactly the same results. "
                + "Check that the simulator reads it.");
        }

        return new(outcome, WhyUnfinished(outcome.Findings, advice), runs);
    }

    public void Dispose() => Runs.Dispose();

    private static string? WhyUnfinished(Findings findings, DriveAdvice advice)
    {
        if (findings.Verdict == Verdict.Stop)
            return null;

        if (findings.Scenarios.Where(scenario => scenario.Failure is not null).ToArray() is [var first, ..] failed)
        {
            return $"{NumberText.Count(failed.Length)} of {NumberText.Count(findings.Scenarios.Count)} scenarios "
                + $"failed. The same command tries again. In {FindingsText.Heading(findings, first)}: {first.Failure}";
        }

        if (findings.Scenarios.Any(scenario => scenario is { Repeats: null, Correlated: not null })
            || findings.Best?.Dependent is { Repeats: null })
        {
            return "Each run's result follows the last one's, so the runs are not independent. Make the simulator "
                + $"start afresh from \"{{seed}}\" in each, and give {advice.FreshStart}.";
        }

        return findings.Scenarios.Any(scenario => scenario.Repeats is not null)
            ? "The runs repeat each other, so more of them would add nothing. Make the simulator use the whole of "
                + $"\"{{seed}}\", and give {advice.FreshStart}; or go on with --allow-repeats."
            : $"The budget of {NumberText.Count(advice.Budget, "replication")} is spent, "
                + $"and {(findings.Best is { Winner: null } ? "there is no winner yet" : "the rule is not met")}. "
                + "Run the same command with a larger --max-replications to go on.";
    }
}
