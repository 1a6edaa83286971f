using System.Diagnostics;
using Sweep.Reports;
using Sweep.Statistics;
using Sweep.Tables;

namespace Sweep.Application;

/// <summary>The use case of <c>steady</c>: what does one long run say, and is it long enough?</summary>
internal static class SteadyAnalysis
{
    private static readonly TimeSpan ProgressEvery = TimeSpan.FromSeconds(10);

    /// <summary>Analyses a file, or standard input if the path is <c>-</c>.</summary>
    public static SteadyOutcome Run(
        SteadyRequest request, string path, IUserNotices notices, CancellationToken cancellation)
    {
        request.Validate();
        if (!request.Follow)
        {
            return InputFile.Read(
                path, ReadingLimits.FileBytes, (file, source) => Run(request, file, source, notices, cancellation));
        }

        if (path != InputFile.StandardInput)
            throw new InvalidInputException("--follow reads standard input. Pipe the outputs in, and name no file.");

        using Stream input = Console.OpenStandardInput();
        return Run(request, input, "standard input", notices, cancellation);
    }

    public static SteadyOutcome Run(
        SteadyRequest request, Upload file, IUserNotices notices, CancellationToken cancellation) =>
        Run(request with { Reading = Upload.Limit(request.Reading) }, file.Open(), file.Source, notices, cancellation);

    /// <summary>
    /// Analyses a stream, which must be able to seek unless it is followed. <paramref name="source"/> is its name in
    /// messages. Cancelling a followed stream gives the answer so far.
    /// </summary>
    public static SteadyOutcome Run(
        SteadyRequest request, Stream input, string source, IUserNotices notices, CancellationToken cancellation)
    {
        request.Validate();
        List<string> notes = [];
        (string measure, SteadyAnswer answer) = request.Follow ? Follow() : ReadWhole();
        foreach (string warning in SteadyText.Warnings(answer))
            notices.Warning(warning);
        return new(measure, answer, notes);

        void Note(string text)
        {
            notes.Add(text);
            notices.Message(text);
        }

        (string, SteadyAnswer) ReadWhole()
        {
            Series series = OutputReader.ReadSeries(input, source, request.Measure, request.Reading, Note);
            return (series.Name, request.Question.Answer(series.Values, cancellation));
        }

        (string, SteadyAnswer) Follow()
        {
            FollowedSeries series = new(new(input, source, cancellation), request.Measure, request.Reading, Note);
            Stopwatch quiet = Stopwatch.StartNew();
            SteadyAnswer answer = request.Question.Follow(check =>
            {
                if (check is not null && quiet.Elapsed > ProgressEvery)
                {
                    notices.Message(Progress(check, request.Question.Goal));
                    quiet.Restart();
                }

                return series.Next();
            });
            series.NoteEnd();
            return (series.Name, answer);
        }
    }

    private static string Progress(LongRunResult check, LongRunGoal goal) =>
        $"After {NumberText.Count(check.Count)} outputs, "
        + (SteadyVerdict.Obstacle(check, goal) ?? $"the interval is {SteadyText.Interval(check)}.")
        + (check.MoreNeeded is { } more ? $" Waiting for {SteadyVerdict.More(more)}." : "");
}
