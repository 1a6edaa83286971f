using Sweep.Statistics;

namespace Sweep.Reports;

/// <summary>What a sweep was to compute.</summary>
/// <param name="Id">Its id in the store.</param>
/// <param name="Title">The user's name for it.</param>
/// <param name="Sheets">Its grids, in the order in which they are reported.</param>
internal sealed record SweepOutline(string Id, string? Title, IReadOnlyList<Sheet> Sheets)
{
    public long Cells => Sheets.Sum(sheet => sheet.Cells);

    public bool HasContours => Sheets.Any(sheet => sheet is { Rows.Length: > 1, Columns.Length: > 1 });

    /// <summary>Warnings about the cells that have no result.</summary>
    public IEnumerable<string> Gaps(long failed, string? firstCause, long waiting)
    {
        if (failed > 0)
            yield return $"{NumberText.Count(failed, "cell")} failed. The first cause: {firstCause}";

        if (waiting > 0)
        {
            yield return $"The sweep is not finished: {NumberText.Count(waiting, "cell")} to go. "
                + $"Resume sweep {Id} to go on.";
        }
    }
}
