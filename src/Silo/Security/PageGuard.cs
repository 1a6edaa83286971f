using System.Net;
using System.Security.Cryptography;
using System.Text;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Http;

namespace Sweep.Silo;

/// <summary>Stands before every route but the probes, and asks for the token if the silo has one.</summary>
internal sealed class PageGuard(RequestDelegate next, SiloSettings settings)
{
    public Task InvokeAsync(HttpContext http)
    {
        http.Response.Headers.XContentTypeOptions = "nosniff";
        http.Response.Headers.XFrameOptions = "DENY";
        if (http.GetEndpoint()?.Metadata.GetMetadata<IAllowAnonymous>() is not null)
            return next(http);

        if (settings.Token is { } token && !Matches(Offered(http.Request), token))
        {
            http.Response.Headers.WWWAuthenticate = "Basic realm=\"Sweep\", charset=\"UTF-8\"";
            return Refuse(http, StatusCodes.Status401Unauthorized,
                "Give the silo's token: in a browser as the password, with any user name, or else as a Bearer token.");
        }

        // A web site can point its own name at 127.0.0.1 and read the pages through its visitor's browser.
        if (settings is { Token: null, IsLoopback: true } && !IsNoDnsName(http.Request.Host.Host))
        {
            return Refuse(http, StatusCodes.Status403Forbidden,
                "Open this page as localhost or by the silo's address. For another name, give the silo a token.");
        }

        return next(http);
    }

    private static string Offered(HttpRequest request) => request.Headers.Authorization.ToString().Split(' ', 2) switch
    {
        [string scheme, string token] when scheme.Equals("Bearer", StringComparison.OrdinalIgnoreCase) => token,
        [string scheme, string pair] when scheme.Equals("Basic", StringComparison.OrdinalIgnoreCase) => PasswordOf(pair),
        _ => "",
    };

    private static string PasswordOf(string encoded)
    {
        byte[] pair = new byte[encoded.Length];
        return Convert.TryFromBase64String(encoded, pair, out int length)
            && Encoding.UTF8.GetString(pair, 0, length).Split(':', 2) is [_, string password] ? password : "";
    }

    // Hashes are compared, so that the time taken does not even tell the token's length.
    private static bool Matches(string offered, string token) => CryptographicOperations.FixedTimeEquals(
        SHA256.HashData(Encoding.UTF8.GetBytes(offered)), SHA256.HashData(Encoding.UTF8.GetBytes(token)));

    private static bool IsNoDnsName(string host) =>
        host.Equals("localhost", StringComparison.OrdinalIgnoreCase) || IPAddress.TryParse(host, out _);

    private static Task Refuse(HttpContext http, int status, string remedy) =>
        Results.Text(remedy + "\n", statusCode: status).ExecuteAsync(http);
}
