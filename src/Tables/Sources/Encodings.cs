using System.Globalization;
using System.Text;
using System.Text.Unicode;
using Sweep.Statistics;

namespace Sweep.Tables;

/// <summary>What a file's bytes, or a name, say about its encoding.</summary>
internal static class Encodings
{
    // UTF-32's mark begins with UTF-16's, so it is tried first.
    private static readonly Encoding[] WithMarks =
        [Encoding.UTF8, Encoding.UTF32, Encoding.GetEncoding("utf-32BE"), Encoding.Unicode, Encoding.BigEndianUnicode];

    public static void RegisterCodePages() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    /// <summary>An encoding by its name, or by its code page as in <c>1251</c> or <c>cp1251</c>.</summary>
    public static Encoding Named(string name)
    {
        RegisterCodePages();
        string plain = name.ToLowerInvariant().Replace("utf8", "utf-8").Replace("utf16", "utf-16");
        try
        {
            return int.TryParse(plain.Replace("cp", ""), NumberStyles.None, CultureInfo.InvariantCulture, out int page)
                ? Encoding.GetEncoding(page)
                : Encoding.GetEncoding(plain);
        }
        catch (Exception error) when (error is ArgumentException or NotSupportedException)
        {
            throw new InvalidInputException(
                $"Unknown encoding {Wording.Quoted(name)}. Give a name such as utf-8, windows-1250, windows-1251, "
                + "macintosh, shift_jis, gbk or euc-kr.",
                error);
        }
    }

    public static Encoding? Marked(Stream stream)
    {
        byte[] head = Head(stream, 4);
        return Array.Find(WithMarks, encoding => head.AsSpan().StartsWith(encoding.Preamble));
    }

    /// <summary>Digits and separators in UTF-16 leave every other byte zero.</summary>
    public static Encoding? UnmarkedUtf16(Stream stream)
    {
        byte[][] pairs = [.. Head(stream, 4096).Chunk(2)];
        if (pairs.Count(pair => pair is [not 0, 0]) * 2 > pairs.Length)
            return Encoding.Unicode;
        return pairs.Count(pair => pair is [0, not 0]) * 2 > pairs.Length ? Encoding.BigEndianUnicode : null;
    }

    /// <summary>
    /// Whether the bytes beyond ASCII come in ones and twos, as accented letters do. Cyrillic, Greek and East Asian
    /// code pages give longer runs or bytes that Windows-1252 hardly uses, and damaged UTF-8 has whole characters.
    /// </summary>
    public static bool LooksWestern(Stream stream)
    {
        byte[] head = Head(stream, 16 << 20);
        ReadOnlySpan<byte> rest = head;
        for (int start; (start = rest.IndexOfAnyExceptInRange<byte>(0, 0x7F)) >= 0;)
        {
            rest = rest[start..];
            int end = rest.IndexOfAnyInRange<byte>(0, 0x7F);
            ReadOnlySpan<byte> run = end < 0 ? rest : rest[..end];
            if (run.Length > 2 || Utf8.IsValid(run) || run.ContainsAnyInRange<byte>(0x81, 0x84)
                || run.ContainsAnyInRange<byte>(0x8D, 0x90))
                return false;
            rest = rest[run.Length..];
        }

        return true;
    }

    /// <summary>Up to <paramref name="maxBytes"/> bytes from the start.</summary>
    public static byte[] Head(Stream stream, int maxBytes)
    {
        byte[] head = new byte[Math.Min(maxBytes, stream.Length)];
        stream.Position = 0;
        stream.ReadExactly(head);
        stream.Position = 0;
        return head;
    }
}
