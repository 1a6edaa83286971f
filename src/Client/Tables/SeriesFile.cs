using Sweep.Tables;

namespace Sweep.Client;

/// <summary>One column of numbers from a user's file.</summary>
internal static class SeriesFile
{
    /// <summary>Reads it, and says on standard error what was read and skipped.</summary>
    /// <param name="path">The file, or <c>-</c> for standard input.</param>
    /// <param name="column">Its name or number. A file with one measure needs none.</param>
    /// <param name="options">What <see cref="ReadingFlags"/> gave, in a command that has them.</param>
    public static Series Read(string path, string? column, ReadingOptions? options = null) =>
        OutputReader.ReadSeries(path, column, options ?? new(), Terminal.Message);
}
