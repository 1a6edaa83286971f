using Sweep.Statistics;

namespace Sweep.Tables;

/// <summary>An array of two dimensions, which has no names to show whether its rows are the replications.</summary>
internal static class BareMatrix
{
    /// <summary>The array, unless it is wider than it is long and the user has not said which way it runs.</summary>
    public static RawTable RequireUpright(RawTable raw, ReadingOptions options)
    {
        if (raw.Names is not null || options.Layout is not null || raw.Rows < 2 || raw.Columns <= Math.Max(3, raw.Rows))
            return raw;

        throw new InvalidInputException(
            $"{raw.Source} is an array of {raw.Rows} rows and {NumberText.Count(raw.Columns, "column")}, with no "
            + $"names. Give {options.Flag("layout", "wide")} if each column is a measure, "
            + $"or {options.Flag("layout", "transposed")} if each row is.");
    }
}
