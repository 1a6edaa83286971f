using System.Runtime.CompilerServices;
using Sweep.Statistics;

namespace Sweep.Grains;

/// <summary>How a client finds a coordinator, follows its run and reads its cells.</summary>
internal static class SweepCalls
{
    private static readonly TimeSpan ReportEvery = TimeSpan.FromMilliseconds(250);

    public static ISweepGrain Sweep(this IGrainFactory grains, string id) => grains.GetGrain<ISweepGrain>(id);

    public static ISweepGrain Sweep(this IGrainFactory grains, SweepPlan plan) => grains.Sweep(PlanId.Of(plan));

    public static IJobGrain Job(this IGrainFactory grains, JobKind kind, string id) => (kind switch
    {
        JobKind.Sweep => grains.Sweep(id),
        JobKind.Study => grains.Study(id),
        _ => (IAddressable)grains.GetGrain<IOptimiserGrain>(id),
    }).AsReference<IJobGrain>();

    public static ICatalogueGrain Catalogue(this IGrainFactory grains) => grains.GetGrain<ICatalogueGrain>(0);

    /// <summary>Reports the status a few times a second, and returns it the moment that the run ends.</summary>
    public static async Task<SweepStatus> Follow(
        this IAddressable job, Action<SweepStatus>? report = null, CancellationToken cancellation = default)
    {
        while (true)
        {
            SweepStatus status = await job.AsReference<IJobGrain>().Status(ReportEvery).WaitAsync(cancellation);
            report?.Invoke(status);
            if (status.State != SweepState.Running)
                return status;
        }
    }

    /// <summary>A stored plan's sheets, with the values of its empirical models from the store.</summary>
    public static Task<Sheet[]> Parse(this IGrainFactory grains, SweepPlan plan) => plan.Parse(grains.ReadModel);

    /// <summary>A stored job's model, with its values from the store if it is empirical.</summary>
    public static async Task<Model> ReadModel(this IGrainFactory grains, string text)
    {
        double[]? values =
            text.StartsWith("empirical", StringComparison.Ordinal) ? await grains.Catalogue().GetSample(text) : null;
        return ModelCatalogue.Parse(text, _ => values);
    }

    /// <summary>A sheet's cells in order from number <paramref name="first"/> on, a page at a time.</summary>
    public static async IAsyncEnumerable<Cell> ReadCells(
        this ISweepGrain sweep,
        int sheet,
        long first = 0,
        [EnumeratorCancellation] CancellationToken cancellation = default)
    {
        for (; ; first += ISweepGrain.PageSize)
        {
            Cell[] page = await sweep.GetCells(sheet, first).WaitAsync(cancellation);
            foreach (Cell cell in page)
                yield return cell;
            if (page.Length < ISweepGrain.PageSize)
                yield break;
        }
    }
}
