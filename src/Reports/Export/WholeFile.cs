namespace Sweep.Reports;

/// <summary>Writes a file whole or not at all, so that Ctrl-C or a full disk leaves what was there before.</summary>
internal static class WholeFile
{
    public static async Task WriteAsync(string path, Func<Stream, Task> write)
    {
        OutputFolder.Make(Path.GetDirectoryName(Path.GetFullPath(path))!);
        string draft = $"{path}.{Environment.ProcessId}.part";
        FileStream stream = File.Create(draft);
        try
        {
            await using (stream)
                await write(stream);

            File.Move(draft, path, overwrite: true);
        }
        finally
        {
            File.Delete(draft);
        }
    }
}
