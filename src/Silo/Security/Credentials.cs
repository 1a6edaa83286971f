using System.Security.Cryptography;
using System.Text;
using Microsoft.AspNetCore.Http;

namespace Sweep.Silo;

/// <summary>What a request's Authorization header offers: a Bearer token, or a user name with a password.</summary>
internal sealed class Credentials(string? user, string token)
{
    /// <summary>The name that the user gave. It labels their jobs, and proves nothing.</summary>
    public string? User => user;

    public static Credentials Of(HttpRequest request) => request.Headers.Authorization.ToString().Split(' ', 2) switch
    {
        [string scheme, string token] when scheme.Equals("Bearer", StringComparison.OrdinalIgnoreCase) =>
            new(null, token),
        [string scheme, string pair] when scheme.Equals("Basic", StringComparison.OrdinalIgnoreCase) => Basic(pair),
        _ => new(null, ""),
    };

    // Hashes are compared, so that the time taken does not even tell the token's length.
    public bool Match(string wanted) => CryptographicOperations.FixedTimeEquals(
        SHA256.HashData(Encoding.UTF8.GetBytes(token)), SHA256.HashData(Encoding.UTF8.GetBytes(wanted)));

    private static Credentials Basic(string encoded)
    {
        byte[] pair = new byte[encoded.Length];
        return Convert.TryFromBase64String(encoded, pair, out int length)
            && Encoding.UTF8.GetString(pair, 0, length).Split(':', 2) is [string name, string password]
            ? new(string.IsNullOrWhiteSpace(name) ? null : name.Trim(), password)
            : new(null, "");
    }
}
