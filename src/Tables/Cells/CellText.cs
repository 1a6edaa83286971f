using System.Text;
using System.Text.RegularExpressions;

namespace Sweep.Tables;

/// <summary>Removes the differences between texts that nobody can see.</summary>
internal static partial class CellText
{
    private static readonly char[] Padding = [' ', '\t', '\r', '\n', '\0', '\u001A', '\u200B', '\u3000', '\uFEFF'];

    // string.Normalize does nothing without ICU, which the tool runs without. Each text pairs letters with their
    // accented forms.
    private static readonly Dictionary<char, string> Accents = new()
    {
        ['\u0300'] = "aàeèiìoòuùAÀEÈIÌOÒUÙ",
        ['\u0301'] = "aáeéiíoóuúyýcćnńsśzźAÁEÉIÍOÓUÚYÝCĆNŃSŚZŹ",
        ['\u0302'] = "aâeêiîoôuûAÂEÊIÎOÔUÛ",
        ['\u0303'] = "aãnñoõAÃNÑOÕ",
        ['\u0306'] = "aăgğийAĂGĞИЙ",
        ['\u0308'] = "aäeëiïoöuüyÿеёAÄEËIÏOÖUÜЕЁ",
        ['\u030A'] = "aåuůAÅUŮ",
        ['\u030C'] = "cčeěnňrřsšzžCČEĚNŇRŘSŠZŽ",
        ['\u0327'] = "cçsşCÇSŞ",
    };

    /// <summary>
    /// The text trimmed, without colour codes or no-break spaces, and with accents joined to their letters.
    /// </summary>
    public static string Clean(string text)
    {
        if (text.Contains('\e'))
            text = ColourCode().Replace(text, "");
        if (Ascii.IsValid(text))
            return text.Trim(Padding);

        StringBuilder clean = new(text.Length);
        foreach (char c in text)
        {
            if (clean.Length > 0 && Accents.TryGetValue(c, out string? pairs) && pairs.IndexOf(clean[^1]) is int at
                && at % 2 == 0)
                clean[^1] = pairs[at + 1];
            else
                clean.Append(c is '\u00A0' or '\u2009' or '\u202F' ? ' ' : c);
        }

        return clean.ToString().Trim(Padding);
    }

    /// <summary>
    /// The letters and digits of a name in lower case: "Run Number" and "[run_number]" have the same key.
    /// </summary>
    public static string Key(string name) => string.Concat(Clean(name).Where(char.IsLetterOrDigit)).ToLowerInvariant();

    [GeneratedRegex(@"\e\[[0-9;]{0,20}m")]
    private static partial Regex ColourCode();
}
