using Sweep.Statistics;

namespace Sweep.Tables;

/// <summary>
/// Opens a user's file or standard input as a stream that can seek, and turns its errors into messages for the user.
/// </summary>
internal static class InputFile
{
    public const string StandardInput = "-";

    private const int MaxInMemory = 16 << 20;

    /// <summary>Gives <paramref name="read"/> the stream and its name for messages.</summary>
    public static T Read<T>(string path, long maxBytes, Func<Stream, string, T> read)
    {
        string source = path == StandardInput ? "standard input" : Wording.Quoted(Shortened(path));
        try
        {
            using Stream input = path == StandardInput ? Console.OpenStandardInput() : Open(path, source);

            // Devices claim that they can seek, and that they are empty.
            using Stream stream = input.CanSeek && input.Length > 0 ? input : Spool(input, source, maxBytes);
            return stream.Length <= maxBytes
                ? read(stream, source)
                : throw ReadingLimits.Exceeded(source, maxBytes, "bytes");
        }
        catch (Exception error) when (error is FileNotFoundException or DirectoryNotFoundException)
        {
            throw new InvalidInputException($"There is no file {source}. Check its name and folder.", error);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new InvalidInputException($"Cannot read {source}: {error.Message}", error);
        }
        catch (OutOfMemoryException error)
        {
            throw new InvalidInputException(
                $"There is not enough memory to read {source}. Split it, or allow more.", error);
        }
    }

    /// <summary>
    /// Copies a stream that cannot seek. A long one goes to a temporary file, so that an endless one is refused before
    /// it fills the memory.
    /// </summary>
    public static Stream Spool(Stream input, string source, long maxBytes)
    {
        Stream spool = new MemoryStream();
        try
        {
            byte[] buffer = new byte[1 << 16];
            for (int count; (count = input.Read(buffer)) > 0;)
            {
                if (spool.Position + count > maxBytes)
                    throw ReadingLimits.Exceeded(source, maxBytes, "bytes");

                if (spool is MemoryStream { Length: > MaxInMemory } memory)
                {
                    spool = File.Create(Path.GetTempFileName(), buffer.Length, FileOptions.DeleteOnClose);
                    memory.WriteTo(spool);
                }

                spool.Write(buffer, 0, count);
            }
        }
        catch
        {
            spool.Dispose();
            throw;
        }

        spool.Position = 0;
        return spool;
    }

    // The end of a path says more than its start.
    private static string Shortened(string path) => path.Length > 70 ? "…" + path[^69..] : path;

    private static FileStream Open(string path, string source)
    {
        if (path.Length == 0 || path.Contains('\0') || Directory.Exists(path))
            throw new InvalidInputException($"{source} is not a file. Name a file.");

        // A simulator or a spreadsheet may still have the file open.
        return new(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);
    }
}
