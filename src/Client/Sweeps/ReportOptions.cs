using System.CommandLine;
using Sweep.Reports;
using Sweep.Statistics;

namespace Sweep.Client;

/// <summary>The flags that choose the cells at which a report looks closely.</summary>
internal static class ReportOptions
{
    public const string Eta = "report-eta";
    public const string Delta = "report-delta";

    /// <summary>Where a report goes when no folder is named.</summary>
    public const string UsualFolder = "sweep-report";

    public static void AddTo(Command command)
    {
        command.Options.Add(new TextOption(
            $"--{Eta}", "ETA", $"The level for the report's stopping times and comparisons. [default: {ReportChoice.UsualEta}]"));
        command.Options.Add(new TextOption(
            $"--{Delta}", "DELTA,…", "The δ for its stopping times and coverage against η. [default: the worst at that level]"));
    }

    /// <summary>The choice that flags or keys make.</summary>
    public static ReportChoice Read(IReadOnlyDictionary<string, Entry> given) =>
        new(Few(given, Eta, Require.Level, 1)?[0], Few(given, Delta, Require.Positive, ReportChoice.MostDeltas));

    private static double[]? Few(IReadOnlyDictionary<string, Entry> given, string key, Func<double, string, double> require, int most) =>
        !given.TryGetValue(key, out Entry? entry) ? null
        : entry.Numbers(require) is var values && values.Length <= most ? values
        : throw entry.Error($"{entry.Name} takes {(most == 1 ? "one value" : $"at most {most} values")}.");
}
