using System.CommandLine;
using Sweep.Application;
using Sweep.Reports;

namespace Sweep.Client;

/// <summary>The flags that choose the cells at which a report looks closely.</summary>
internal static class ReportOptions
{
    /// <summary>Where a report goes when no folder is named.</summary>
    public const string DefaultFolder = "sweep-report";

    public static void AddTo(Command command) => command.AddFlags(
        new Flag(
            Experiment.ReportEta,
            "ETA",
            $"The level at which the report looks closely. [default: {ReportChoice.DefaultEta}]"),
        new Flag(
            Experiment.ReportDelta, "DELTA,…", "The δ at which it looks closely. [default: the worst at that level]"));
}
