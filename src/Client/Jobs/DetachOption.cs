using System.CommandLine;
using Sweep.Application;
using Sweep.Statistics;

namespace Sweep.Client;

/// <summary><c>--detach</c>.</summary>
internal sealed class DetachOption : Option<bool>
{
    public DetachOption()
        : base("--detach") => Description = "Leave the work to a cluster, print its id and return at once.";

    /// <summary>Prints a job's id, or its status as JSON, and says how to follow it.</summary>
    public static async Task<int> AnnounceAsync(StoredJob job, bool json, CancellationToken cancellation)
    {
        if (json)
            await JsonOutput.WriteAsync(await job.StatusAsync(cancellation), cancellation);
        else
            Terminal.Line(job.Id);

        Advise(job);
        return ExitStatus.Done;
    }

    public static void Advise(StoredJob job) => Terminal.Message(
        $"Submitted. {job.Hint("status --watch")} follows it, and "
        + (job is not StoredSearch ? $"{job.Hint("report")} writes its report."
            : $"{job.Hint("resume")} prints its answers."));

    public bool Read(ParseResult parsed) => parsed.GetValue(this) && (TargetOptions.Read(parsed).IsCluster
        ? true
        : throw new InvalidInputException(
            "--detach needs a cluster to go on with the work. Add --cluster HOST:PORT, or leave it out."));
}
