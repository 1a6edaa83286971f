using System.Text;
using Sweep.Statistics;

namespace Sweep.Tables;

/// <summary>A stream whose encoding is known, and in which every byte has been found to decode.</summary>
internal sealed class TextFile
{
    // A noncharacter, so that it is never mistaken for a replacement character that the file really holds.
    private const char Undecodable = '\uFDD0';
    private const int HeadCharacters = 1 << 18;
    private const int MinHeadLines = 10;

    private readonly Stream _stream;
    private readonly Encoding _encoding;

    private TextFile(Stream stream, string source, Encoding encoding)
    {
        (_stream, Source) = (stream, source);
        _encoding = Encoding.GetEncoding(
            encoding.CodePage, EncoderFallback.ReplacementFallback, new DecoderReplacementFallback($"{Undecodable}"));

        // A table of very long rows needs more text to show its header and a few of them.
        Head = ReadHead(HeadCharacters, out bool isAll);
        if (!isAll && Head.AsSpan().CountAny('\r', '\n') < MinHeadLines)
            Head = ReadHead(2 * ReadingLimits.RowCharacters, out _);
    }

    /// <summary>The file's name in messages.</summary>
    public string Source { get; }

    public long Bytes => _stream.Length;

    /// <summary>How many lines it has, to within one.</summary>
    public long Lines { get; private set; }

    /// <summary>The first lines, from which the format is worked out.</summary>
    public string Head { get; }

    /// <summary>The whole text of a small file, such as an experiment.</summary>
    public static string Read(string path, long maxBytes, Action<string> note) =>
        InputFile.Read(path, maxBytes, (stream, source) => Read(stream, source, note));

    /// <summary>The same from a stream that can seek.</summary>
    public static string Read(Stream stream, string source, Action<string> note) =>
        Decode(stream, source, null, "Save it as UTF-8", note).ReadAll();

    /// <summary>
    /// Takes the encoding that the bytes show, else the one named, else UTF-8. <paramref name="remedy"/> is what to
    /// tell a user whose file is in some other.
    /// </summary>
    public static TextFile Decode(
        Stream stream, string source, string? encodingName, string remedy, Action<string> note)
    {
        Encoding? named = encodingName is null ? null : Encodings.Named(encodingName);
        Encoding? known = Encodings.Marked(stream) ?? named ?? Encodings.UnmarkedUtf16(stream);
        TextFile text = new(stream, source, known ?? Encoding.UTF8);
        if (text.Head.Count(c => c is < '\t' or (> '\r' and < '\u001A') && c != '\0') > (text.Head.Length / 50) + 1)
            throw new InvalidInputException($"{source} is not a text file. Unpack it, or export it as text.");
        if (text.CountDecodableLines())
            return text;

        string cause = $"Line {text.Lines} of {source} is not {text._encoding.WebName.ToUpperInvariant()}";
        if (known is not null || !Encodings.LooksWestern(stream))
            throw new InvalidInputException($"{cause}. {remedy}.");

        note($"{cause}, so its encoding was taken to be Windows-1252. Are any names garbled? {remedy}.");
        return Decode(stream, source, "windows-1252", remedy, note);
    }

    /// <summary>A reader at the start of the text. It replaces any that was opened before.</summary>
    public TextReader Open()
    {
        // The reader skips its encoding's byte-order mark.
        _stream.Position = 0;
        return new StreamReader(_stream, _encoding, detectEncodingFromByteOrderMarks: false, 1 << 16, leaveOpen: true);
    }

    public string ReadAll()
    {
        using TextReader reader = Open();
        return reader.ReadToEnd();
    }

    /// <summary>The lines of <see cref="Head"/>.</summary>
    public IEnumerable<string> HeadLines()
    {
        using StringReader reader = new(Head);
        while (reader.ReadLine() is { } line)
            yield return line;
    }

    /// <summary>Every line, with its number from 1.</summary>
    public IEnumerable<(int Number, string Line)> ReadLines()
    {
        if (Lines > ReadingLimits.Cells)
            throw ReadingLimits.Exceeded(Source, ReadingLimits.Cells, "rows");

        using TextReader reader = Open();
        for (int number = 1; reader.ReadLine() is { } line; number++)
        {
            yield return line.Length <= ReadingLimits.RowCharacters
                ? (number, line)
                : throw ReadingLimits.Exceeded($"Row {number} of {Source}", ReadingLimits.RowCharacters, "characters");
        }
    }

    /// <summary>A copy in memory, with each line changed.</summary>
    public TextFile Rewrite(Func<string, string> change)
    {
        MemoryStream copy = new();
        foreach ((_, string line) in ReadLines())
            copy.Write(Encoding.UTF8.GetBytes(change(line) + '\n'));
        return new(copy, Source, Encoding.UTF8) { Lines = Lines };
    }

    private string ReadHead(int most, out bool isAll)
    {
        using TextReader reader = Open();
        char[] head = new char[Math.Min(most, _stream.Length + 1)];
        int count = reader.ReadBlock(head);
        int lastLineEnd = head.AsSpan().LastIndexOfAny('\r', '\n');
        isAll = count < head.Length;
        return new(head, 0, isAll || lastLineEnd < count / 2 ? count : lastLineEnd);
    }

    // Counts the lines up to the first byte that does not decode, and says whether there is no such byte.
    private bool CountDecodableLines()
    {
        using TextReader reader = Open();
        char[] buffer = new char[1 << 14];
        (long feeds, long returns) = (0, 0);
        for (int count; (count = reader.Read(buffer)) > 0;)
        {
            int bad = buffer.AsSpan(0, count).IndexOf(Undecodable);
            ReadOnlySpan<char> good = buffer.AsSpan(0, bad < 0 ? count : bad);
            feeds += good.Count('\n');
            returns += good.Count('\r');
            Lines = Math.Max(feeds, returns) + 1;
            if (bad >= 0)
                return false;
        }

        return true;
    }
}
