using System.Reflection;
using System.Security.Cryptography;
using System.Text;

namespace Sweep.Reports;

/// <summary>The style sheets and scripts that are built into the program, and written into its pages.</summary>
internal static class PageAsset
{
    /// <summary>
    /// An embedded file. Its lines end as a browser reads them, or a script would not match its hash.
    /// </summary>
    public static string Read(Assembly assembly, string name)
    {
        using StreamReader reader = new(assembly.GetManifestResourceStream(name)!);
        return reader.ReadToEnd().ReplaceLineEndings("\n");
    }

    /// <summary>
    /// A content security policy that lets this script run and no other, and lets nothing be fetched.
    /// </summary>
    public static string Policy(string script) =>
        "default-src 'none'; style-src 'unsafe-inline'; base-uri 'none'; "
        + $"script-src 'sha256-{Convert.ToBase64String(SHA256.HashData(Encoding.UTF8.GetBytes(script)))}'";
}
