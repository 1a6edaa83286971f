using Sweep.Grains;
using Sweep.Reports;
using Sweep.Statistics;

namespace Sweep.Client;

/// <summary>One sweep, and the way to the place that holds it.</summary>
internal sealed class StoredSweep(IGrainFactory grains, Place place, string id)
{
    private const double WorthAnEstimate = 60;

    public IGrainFactory Grains => grains;

    public Place Place => place;

    public string Id => id;

    public ISweepGrain Coordinator { get; } = grains.Sweep(id);

    /// <summary>Sends the samples and the plan, and so starts a run. It does not wait for the run.</summary>
    /// <param name="grains">The connection's grains.</param>
    /// <param name="place">Where they are.</param>
    /// <param name="plan">The plan.</param>
    /// <param name="samples">The empirical models that it names.</param>
    /// <param name="seconds">One thread's time, as <see cref="PlanReview.Check"/> gives it. A long one is announced.</param>
    /// <param name="cancellation">Stops the waiting.</param>
    public static async Task<StoredSweep> SubmitAsync(
        IGrainFactory grains, Place place, SweepPlan plan, IEnumerable<EmpiricalModel> samples, double seconds, CancellationToken cancellation)
    {
        StoredSweep sweep = new(grains, place, PlanId.Of(plan));
        int threads = place is Place.Local local ? Math.Min(local.Threads, Environment.ProcessorCount) : 1;
        if (seconds / threads > WorthAnEstimate)
        {
            Terminal.Message(
                $"Sweep {sweep.Id} is expected to take about {Duration.Text(seconds / threads)} on {Readable.Count(threads, "thread")}, "
                + "less for cells that are already stored. Ctrl-C loses none that are finished.");
        }

        foreach (EmpiricalModel sample in samples)
            await grains.Catalogue().PutSample(sample.Values).WaitAsync(cancellation);

        await sweep.Coordinator.Submit(plan).WaitAsync(cancellation);
        return sweep;
    }

    /// <summary>A command that acts on this sweep in this place, for a message to suggest.</summary>
    public string Hint(string command) => $"'sweep {command} {id}{place.Flags}'";

    /// <summary>Prints the id, or the status as JSON, and leaves the sweep to the cluster.</summary>
    public async Task<int> DetachAsync(bool json, CancellationToken cancellation)
    {
        if (json)
            await StatusText.PrintAsync(await Coordinator.GetStatus().WaitAsync(cancellation), json, cancellation);
        else
            Terminal.Line(id);

        Terminal.Message($"Submitted. {Hint("status --watch")} follows it, and {Hint("report")} writes its report.");
        return ExitStatus.Done;
    }

    /// <summary>Shows progress until the run ends, whichever way it ends.</summary>
    public async Task<SweepStatus> WatchAsync(CancellationToken cancellation)
    {
        using ProgressDisplay progress = new("cells");
        string? waitingFor = null;
        return await Coordinator.Follow(
            status =>
            {
                progress.Report(status.Finished, status.Cells, status.Progress, status.Failed > 0 ? $"{NumberText.Count(status.Failed)} failed" : null, status.SecondsLeft);
                if (status is { State: SweepState.Running, Failed: 0, Error: { } cause } && cause != waitingFor)
                    Terminal.Warning(waitingFor = cause);
            },
            cancellation);
    }

    /// <summary>Shows progress until every cell is finished or has failed. If the run ends otherwise, this throws.</summary>
    public async Task<SweepStatus> CompleteAsync(CancellationToken cancellation)
    {
        try
        {
            SweepStatus end = await WatchAsync(cancellation);
            return end.State == SweepState.Completed
                ? end
                : throw new IOException(end.State == SweepState.Failed
                    ? end.Error
                    : $"Sweep {id} was {StatusText.Of(end.State)}. {Hint("resume")} goes on with it.");
        }
        catch (OperationCanceledException) when (cancellation.IsCancellationRequested)
        {
            Terminal.Message(place.IsCluster
                ? $"The sweep goes on in the cluster. {Hint("status --watch")} follows it, and {Hint("cancel")} stops it."
                : $"Finished cells are kept. The same command, or {Hint("resume")}, goes on from here.");
            throw;
        }
    }
}
