using Sweep.Statistics;

namespace Sweep.Reports;

/// <summary>Lists of measures or scenarios within a sentence, cut short with a count of the rest.</summary>
internal static class NameList
{
    private const int MaxNamed = 12;

    public static string Name(MeasureResult result) =>
        Spelling.Quote(result.Measure.Name)
            + (result.Measure.Quantile is { } p ? $" ({MeasureTable.Level(p)} quantile)" : "");

    public static string Join(IEnumerable<MeasureResult> results, Func<MeasureResult, string> detail) =>
        Join(results.Select(result => $"{Name(result)} ({detail(result)})"));

    public static string Join(IEnumerable<string> names, int max = MaxNamed, string separator = ", ") =>
        string.Join(separator, names.Take(max))
        + (names.Count() - max is > 0 and int others ? $" and {NumberText.Count(others)} more" : "");
}
