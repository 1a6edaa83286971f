using Sweep.Statistics;
using Sweep.Tables;

namespace Sweep.Application;

/// <summary>What to check, and against what.</summary>
/// <param name="Goals">The precisions, the level and the rule.</param>
/// <param name="Reading">What the user says about the file. Its measures and groups come from the goals.</param>
internal sealed record CheckRequest(Goals Goals, ReadingOptions Reading)
{
    public static IReadOnlyList<Flag> Flags { get; } = [.. GoalFlags.All, .. ReadingFlags.ForReplications];

    public static CheckRequest Read(FlagValues given) => new(GoalFlags.Read(given), ReadingFlags.Read(given));
}

/// <summary>The use case of <c>check</c>: are the replications in a file enough?</summary>
internal static class ReplicationCheck
{
    /// <summary>Checks a file, or standard input if the path is <c>-</c>.</summary>
    public static Task<StudyOutcome> RunAsync(CheckRequest request, string path, IUserNotices notices) =>
        RunAsync(request, (options, note) => OutputReader.Read(path, options, note), notices);

    public static Task<StudyOutcome> RunAsync(CheckRequest request, Upload file, IUserNotices notices) =>
        RunAsync(request with { Reading = Upload.Limit(request.Reading) }, file.Open(), file.Source, notices);

    /// <summary>Checks a stream that can seek. <paramref name="source"/> is its name in messages.</summary>
    public static Task<StudyOutcome> RunAsync(
        CheckRequest request, Stream input, string source, IUserNotices notices) =>
        RunAsync(request, (options, note) => OutputReader.Read(input, source, options, note), notices);

    private static async Task<StudyOutcome> RunAsync(
        CheckRequest request, Func<ReadingOptions, Action<string>, SimulationOutput> read, IUserNotices notices)
    {
        Goals goals = request.Goals;
        List<string> notes = [];
        SimulationOutput output = read(
            request.Reading with { Groups = goals.Groups, Measures = goals.Named, OnlyNamed = goals.OnlyNamed },
            notes.Add);
        notes.ForEach(notices.Message);

        Assessment assessment = new(goals, output.MeasureNames);
        foreach (Scenario scenario in output.Scenarios)
        {
            IEnumerable<(string, IReadOnlyList<double>)> columns =
                scenario.Measures.Select(series => (series.Name, (IReadOnlyList<double>)series.Values));
            ScenarioStudy study =
                assessment.Add(scenario.Name, columns, new(scenario.ReplicationNumbers, scenario.Seeds));
            study.Clock = scenario.Clock;
            study.Advance(scenario.Replications);
        }

        Findings findings = await assessment.FindingsAsync(output.GroupedBy);
        StudyOutcome outcome = new(findings, [.. output.Scenarios.Select(scenario => scenario.Parameters)], notes);
        return ScenarioComparison.AddTo(
            outcome, goals, assessment.Studies.Select(study => study.Runs(numbered: false)));
    }
}
