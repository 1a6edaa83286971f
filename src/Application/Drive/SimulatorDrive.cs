using Sweep.Statistics;

namespace Sweep.Application;

/// <summary>What to run, and until when.</summary>
/// <param name="Setup">The user's command, its scenarios and their seeds.</param>
/// <param name="Goals">The precisions, the level and the rule.</param>
/// <param name="Limits">How much the drive may use.</param>
/// <param name="JournalPath">The file of results, from which the study resumes.</param>
/// <param name="DecimalMark">A point or a comma, if the user says which the simulator prints.</param>
internal sealed record DriveRequest(
    DriveSetup Setup, Goals Goals, DriveLimits Limits, string JournalPath, char? DecimalMark = null);

/// <summary>How much a drive may use.</summary>
/// <param name="Parallel">The most runs at once.</param>
/// <param name="Replications">The budget of each scenario, counting those in the journal.</param>
/// <param name="Timeout">The longest that one run may take.</param>
internal sealed record DriveLimits(int Parallel, int Replications, TimeSpan? Timeout);

/// <summary>How far a drive has come.</summary>
/// <param name="Replications">How many count so far, in all scenarios.</param>
/// <param name="MoreNeeded">
/// About how many more it will make; null if there is no telling, or the drive is over.
/// </param>
/// <param name="Finished">How many scenarios need no more.</param>
/// <param name="Scenarios">How many there are.</param>
internal sealed record DriveProgress(long Replications, long? MoreNeeded, int Finished, int Scenarios)
{
    public bool IsOver => Finished == Scenarios;

    public static DriveProgress Of(StudySchedule schedule) =>
        new(schedule.Counted, schedule.IsOver ? null : schedule.MoreNeeded, schedule.Finished,
            schedule.Scenarios.Count);
}

/// <summary>The use case of <c>drive</c>: runs the user's simulator until the rule is met in every scenario.</summary>
internal static class SimulatorDrive
{
    /// <exception cref="RunFailedException">In every scenario, a replication that is needed failed.</exception>
    public static async Task<DriveOutcome> RunAsync(
        DriveRequest request, IUserNotices notices, Action<DriveProgress> progress, CancellationToken cancellation)
    {
        DriveOutcome.RequireOneKindOfScenario(request.Goals, request.Setup.Plan.Scenarios);
        request.Setup.Simulator.RequireFit(request.Setup.Parameters);
        Journal journal = Journal.Open(request.JournalPath, request.Setup);
        try
        {
            return await RunAsync(Advise(request, notices), journal, notices, progress, cancellation);
        }
        catch (Exception error)
        {
            if (error is RunFailedException or OperationCanceledException && journal.Runs.Count > 0)
            {
                notices.Message($"'{journal.Name}' holds {NumberText.Count(journal.Runs.Count, "replication")}. "
                    + "The same command goes on from there.");
            }

            journal.Dispose();
            throw;
        }
    }

    private static DriveRequest Advise(DriveRequest request, IUserNotices notices)
    {
        Simulator simulator = request.Setup.Simulator;
        simulator.WarnIfUnseeded(notices);
        if (!simulator.SharesResultFile(request.Setup.Parameters) || request.Limits.Parallel == 1)
            return request;

        notices.Message($"Runs go one at a time, since several of them may write '{simulator.ResultFile}'. To run them "
            + "together, have each write in its own folder, \"{dir}\".");
        return request with { Limits = request.Limits with { Parallel = 1 } };
    }

    private static async Task<DriveOutcome> RunAsync(
        DriveRequest request, Journal journal, IUserNotices notices, Action<DriveProgress> progress,
        CancellationToken cancellation)
    {
        if (journal.Runs.Count > 0)
        {
            notices.Message(
                $"Resuming from {NumberText.Count(journal.Runs.Count, "replication")} in '{journal.Name}'.");
        }

        DrivenStudy study = await new Driver(request, journal, notices, progress).RunAsync(cancellation);
        journal.Flush();
        (long counted, int scenarios) = (study.Schedule.Counted, study.Schedule.Scenarios.Count);
        long spare = journal.Runs.Count - counted;
        string source = (scenarios == 1
                ? $"Replications 1 to {NumberText.Count(counted)}"
                : $"{NumberText.Count(counted, "replication")} of {NumberText.Count(scenarios)} scenarios")
            + $" are in '{journal.Name}'"
            + (spare > 0 ? $", with {NumberText.Count(spare)} more that did not count." : ".");
        string[] notes = [source, $"The command: {string.Join(' ', request.Setup.Simulator.Command)}"];
        return await DriveOutcome.OfAsync(
            study, notes, new(request.Limits.Replications, "a new --journal"), journal, notices);
    }
}
