using Sweep.Storage;

namespace Sweep.Grains;

/// <summary>The jobs that stay in a store, and what they hold. <see cref="Refresh"/> brings it up to date.</summary>
/// <param name="store">The store.</param>
/// <param name="leaving">Jobs to treat as gone although they are still listed, for a preview.</param>
internal sealed class Holders(IStore store, IReadOnlyCollection<string> leaving)
{
    private readonly Dictionary<(JobKind Kind, string Id), (bool Running, Holding[] Holdings)> _jobs = [];
    private readonly Dictionary<string, StudyHolding> _studies = [];
    private ILookup<string, (Holding Holding, bool Running)> _byCase = null!;

    public bool AnyRunning => _jobs.Values.Any(job => job.Running);

    public async Task Refresh()
    {
        RunRecord[] runs = [.. (await JobRecords.AllRuns(store)).Where(run => !leaving.Contains(run.Status.Id))];
        foreach ((JobKind, string) gone
            in _jobs.Keys.Except(runs.Select(run => (run.Status.Kind, run.Status.Id))).ToList())
            _jobs.Remove(gone);

        foreach (RunRecord run in runs)
        {
            // A sweep's plan never changes, but a running search takes on more cases.
            (JobKind kind, string id, bool running) =
                (run.Status.Kind, run.Status.Id, run.Observe().State == SweepState.Running);
            bool settled = _jobs.TryGetValue((kind, id), out (bool Running, Holding[] Holdings) known)
                && (kind == JobKind.Sweep || !(running || known.Running));
            _jobs[(kind, id)] =
                (running, settled ? known.Holdings : await Holding.Of(store, new(store, kind), id, run.Versions));
        }

        foreach (string gone in _studies.Keys.Where(id => !Has(JobKind.Study, id)).ToList())
            _studies.Remove(gone);
        foreach (string id in _jobs.Keys.Where(job => job.Kind == JobKind.Study).Select(job => job.Id)
            .Except(_studies.Keys).ToList())
        {
            if (await StudyHolding.Of(new(store, JobKind.Study), id) is { } holding)
                _studies[id] = holding;
        }

        _byCase = _jobs.Values.SelectMany(job => job.Holdings.Select(holding => (holding, job.Running)))
            .ToLookup(each => each.holding.CaseKey);
    }

    public bool Has(JobKind kind, string id) => _jobs.ContainsKey((kind, id));

    /// <summary>Whether a study holds the runs of the scenario with this grain's key.</summary>
    public bool UsesScenario(string scenario) => _studies.Values.Any(study => study.Scenarios.Contains(scenario));

    public bool UsesCase(string caseKey) => _byCase.Contains(caseKey);

    public bool UsesSample(string sample) =>
        _byCase.Any(holdings => holdings.Any(each => each.Holding.Sample == sample));

    /// <summary>
    /// Whether a cell must stay. A sweep holds its grid, and a running search its whole case. A search that has ended
    /// holds what no deleted sweep names, since its own points are not recorded.
    /// </summary>
    public bool Holds(string caseKey, string cellKey, Holding[] deleted)
    {
        Func<Holding, bool> names = Holding.Naming(cellKey);
        return _byCase[caseKey].Any(each => each.Holding.Grid is not null
            ? names(each.Holding)
            : each.Running || !deleted.Any(holding => holding.Grid is not null && names(holding)));
    }
}
