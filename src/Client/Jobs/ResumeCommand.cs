using System.CommandLine;
using Sweep.Application;

namespace Sweep.Client;

/// <summary><c>sweep resume</c>.</summary>
internal sealed class ResumeCommand : ISubcommand
{
    private readonly JobArgument _id = new();
    private readonly OutOption _out = OutOption.ForRun();
    private readonly DetachOption _detach = new();
    private readonly JsonOption _json = new();

    public int Order => 73;

    public IReadOnlyList<string> Examples { get; } = ["sweep resume", "sweep resume 3fa9 --json"];

    public Command Build()
    {
        Command command = new("resume", "Go on with a sweep, a search or a study, and try again what failed.")
        {
            _id, _out, _json, _detach,
        };
        return _id.Bind(command, RunAsync);
    }

    private async Task<int> RunAsync(StoredJob job, ParseResult parsed, CancellationToken cancellation)
    {
        string? folder = _out.Read(parsed);
        (bool detach, bool json) = (_detach.Read(parsed), parsed.GetValue(_json));
        await job.ResumeAsync(cancellation);
        return await (detach ? DetachOption.AnnounceAsync(job, json, cancellation)
            : job is StoredSweep sweep ? SweepOutput.PresentAsync(sweep, folder, json, cancellation)
            : job is StoredStudy study
                ? StudyOutput.FollowAsync(study, FindingsOutput.Writer(json, folder), cancellation)
            : LevelsOutput.PresentAsync(
                progress => ((StoredSearch)job).AnswersAsync(progress, cancellation), folder, json));
    }
}
