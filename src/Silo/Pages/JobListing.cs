using Sweep.Application;
using Sweep.Grains;
using Sweep.Statistics;

namespace Sweep.Silo;

/// <summary>"What is running?": the load of the silos and the workers, and the stored jobs.</summary>
internal static class JobListing
{
    private const int MaxListed = 100;

    public static async Task<Html> RenderAsync(Visit visit)
    {
        SweepService sweeps = visit.Sweeps;
        (string search, string state) =
            ($"{visit.Http.Request.Query["search"]}".Trim(), $"{visit.Http.Request.Query["state"]}");
        IReadOnlyList<JobSummary> all = (await sweeps.ListAsync(new(), visit.Aborted)).All;
        JobSummary[] found = [.. all.Where(job => (state is "" || $"{job.State}" == state) && Matches(job, search))];
        JobSummary[] listed = [.. found.OrderByDescending(job => job.State == SweepState.Running).Take(MaxListed)];
        JobDigest?[] digests = await visit.Service<JobDigests>().OfAsync(sweeps, listed);
        string count = (all.Count, found.Length) switch
        {
            (0, _) => "Nothing is stored yet. A sweep that you start, here or with the sweep command, appears here.",
            (_, 0) => "Nothing stored here matches.",
            (_, > MaxListed) =>
                $"The latest {MaxListed} of {NumberText.Count(found.Length, "job")}. Search for the others.",
            _ => "",
        };
        IEnumerable<(string, string)> states =
            Enum.GetNames<SweepState>().Select(name => (name, name)).Prepend(("", "Any"));
        return $"""
            {LivePage.Part("load", Load(await sweeps.LoadsAsync(visit.Aborted), visit.Venue.IsCluster))}
            <form id="search" class="fields" role="search" action="/#running">
            {Controls.Text("Search", "search", search, "a title, model, rule, owner or id")}
            {Controls.Select("State", "state", states, state)}
            </form>
            <div id="jobs" data-part>
            {Html.If(count.Length > 0, $"<p>{count}</p>")}
            <ul class="jobs">{Html.Each(listed.Zip(digests), each => Item(each.First, each.Second, visit))}</ul>
            </div>
            """;
    }

    private static bool Matches(JobSummary job, string search)
    {
        string text = string.Join(
            '\n', [job.Id, $"{job.Kind}", job.Title, job.Subject, .. job.Submitters.Select(each => each.Name)]);
        return search.Split(' ').All(word => text.Contains(word, StringComparison.OrdinalIgnoreCase));
    }

    private static Html Item(JobSummary job, JobDigest? digest, Visit visit) =>
        $"""
        <li id="job-{job.Id}"><a id="open-{job.Id}" href="/sweeps/{job.Id}">{JobParts.Title(job)}</a>
        {Html.If(digest?.Headline is not null, $"<p>{digest?.Headline}</p>")}
        {JobParts.Progress(job)}{JobParts.Actions(job, visit)}{JobParts.Settings(job, digest)}</li>
        """;

    private static Html Load(SiloLoad[] silos, bool isCluster)
    {
        Html threads = Html.Each(silos, silo =>
        {
            string name = isCluster ? $"Silo {silo.Address}" : "This machine";
            return silo.Threads == 0
                ? Html.Of($"<li><b>{name}</b> does not answer.</li>")
                : Meter(name, silo.Busy, silo.Threads, "thread", silo.Queued, "task");
        });
        Html slots = Html.Each(
            silos.SelectMany(silo => silo.Simulators).OrderBy(each => each.Simulator, StringComparer.Ordinal),
            each =>
            {
                string name = $"{NumberText.Count(each.Workers, "worker")} of {SimulatorName.Parse(each.Simulator)}";
                return Meter(name, each.Leased, each.Slots, "slot", each.Queued, "run");
            });
        return $"""<ul class="load">{threads}{slots}</ul>""";
    }

    private static Html Meter(string name, int busy, int all, string unit, int waiting, string work) =>
        $"""
        <li><b>{name}</b><progress value="{busy}" max="{Math.Max(1, all)}" aria-label="Load"></progress>
        {NumberText.Count(busy)} of {NumberText.Count(all, unit)} busy, {NumberText.Count(waiting, work)} waiting</li>
        """;
}
