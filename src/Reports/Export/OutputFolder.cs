namespace Sweep.Reports;

/// <summary>The folder that a report or an export goes into.</summary>
internal static class OutputFolder
{
    public static void Make(string folder)
    {
        try
        {
            Directory.CreateDirectory(folder);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new IOException($"Cannot make the folder '{folder}': {error.Message} Give --out another.", error);
        }
    }
}
