using Sweep.Reports;
using Sweep.Statistics;
using Sweep.Tables;

namespace Sweep.Application;

/// <summary>
/// <c>check</c> or <c>steady</c> on an upload, for a user who corrects the reading as they go. Bad input is part of
/// the result, beside whatever was learnt of the file before it.
/// </summary>
internal sealed record FileReview
{
    /// <summary>The command that gives the same result.</summary>
    public required string Command { get; init; }

    /// <summary>What each column was read as; none if the file was not read that far.</summary>
    public IReadOnlyList<FileColumn> Columns { get; init; } = [];

    /// <summary>The scenarios and measures; null if the reading failed.</summary>
    public SimulationOutput? Output { get; init; }

    /// <summary>What was read, assumed and skipped.</summary>
    public IReadOnlyList<string> Notes { get; init; } = [];

    /// <summary>The report, without the notes; null if there is an <see cref="Error"/>.</summary>
    public ReportPage? Report { get; init; }

    /// <summary>True for Stop, false for Continue, and null if there is no verdict.</summary>
    public bool? IsEnough { get; init; }

    /// <summary>Whether rows that were judged as replications follow each other as one long run's do.</summary>
    public bool MayBeOneRun { get; init; }

    public string? Error { get; init; }

    public static Task<FileReview> CheckAsync(Upload file, FlagValues flags) =>
        RunAsync(Begin("check", file, flags, CheckRequest.Flags), async (review, survey, notices) =>
        {
            CheckRequest request = CheckRequest.Read(flags);
            StudyOutcome outcome = await ReplicationCheck.RunAsync(
                request with { Reading = request.Reading with { Survey = survey } }, file, notices);
            return review with
            {
                Report = (outcome with { Notes = [] }).ToPage(),
                IsEnough = outcome.Findings.Verdict is { } verdict ? verdict == Verdict.Stop : null,
                MayBeOneRun = outcome.SteadyCommand(file.Name, flags) is not null,
                Notes = outcome.Notes,
            };
        });

    public static Task<FileReview> SteadyAsync(Upload file, FlagValues flags, CancellationToken cancellation) =>
        RunAsync(Begin("steady", file, flags, SteadyFlags.All), (review, survey, notices) =>
        {
            SteadyRequest request = SteadyFlags.Read(flags, hasReport: true);
            SteadyOutcome outcome = SteadyAnalysis.Run(
                request with { Reading = request.Reading with { Survey = survey } }, file, notices, cancellation);
            return Task.FromResult(review with
            {
                Report = (outcome with { Notes = [] }).ToPage(),
                IsEnough = outcome.Answer.IsEnough,
                Notes = outcome.Notes,
            });
        });

    private static FileReview Begin(string command, Upload file, FlagValues flags, IEnumerable<Flag> known)
    {
        // A name that begins with a dash would be taken for a flag.
        string path = file.Name.StartsWith('-') ? $"./{file.Name}" : file.Name;
        return new() { Command = CommandText.Line(command, flags.Words(known).Prepend(path)) };
    }

    private static async Task<FileReview> RunAsync(
        FileReview review, Func<FileReview, ColumnSurvey, IUserNotices, Task<FileReview>> analyse)
    {
        (ColumnSurvey survey, CollectedNotices notices) = (new(), new());
        try
        {
            review = await analyse(review, survey, notices);
        }
        catch (InvalidInputException error)
        {
            review = review with { Error = error.Message, Notes = [.. notices.Messages] };
        }

        return review with { Columns = [.. survey.Columns()], Output = survey.Output };
    }
}
