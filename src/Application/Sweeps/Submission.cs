using Sweep.Grains;
using Sweep.Reports;
using Sweep.Statistics;

namespace Sweep.Application;

/// <summary>A request for a sweep that has passed the limits. Making one needs no silo.</summary>
internal sealed class Submission
{
    private const double WorthAnEstimate = 60;

    /// <exception cref="InvalidInputException">The sheets are invalid or too large.</exception>
    public Submission(IReadOnlyList<Sheet> sheets, string? title = null, SweepNotes? notes = null)
    {
        Plan = SweepPlan.Of(sheets, title, notes?.ToText());
        PlanReview.CheckSize(Plan);
        (Sheets, Seconds) = (sheets, PlanReview.Check(sheets));
    }

    public SweepPlan Plan { get; }

    public IReadOnlyList<Sheet> Sheets { get; }

    /// <summary>About how long one thread would take, if no cell were stored.</summary>
    public double Seconds { get; }

    /// <summary>The <see cref="Time"/>, if it is long.</summary>
    public static string? Forecast(double seconds, int? threads) =>
        seconds / (threads ?? 1) <= WorthAnEstimate ? null : Time(seconds, threads);

    /// <summary>How long one thread's work takes on these threads. A cluster's are not known.</summary>
    public static string Time(double seconds, int? threads) => threads is { } known
        ? $"about {Duration.Text(seconds / known)} on {NumberText.Count(known, "thread")}"
        : $"about {Duration.Text(seconds)} of processor time, divided among all the cluster's threads";
}
