using System.Net;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Http;

namespace Sweep.Silo;

/// <summary>
/// Stands before every route but the probes. It asks for the token if the silo has one, keeps other web sites out, and
/// lets changes in only from this machine or over HTTPS.
/// </summary>
internal sealed class RequestGuard(RequestDelegate next, WebSettings settings)
{
    public Task InvokeAsync(HttpContext http)
    {
        IHeaderDictionary headers = http.Response.Headers;
        headers.XContentTypeOptions = "nosniff";
        headers.XFrameOptions = "DENY";

        // Pages set a policy of their own. The dashboard's scripts are not ours to list.
        headers.ContentSecurityPolicy = http.Request.Path.StartsWithSegments(Routes.Dashboard)
            ? "frame-ancestors 'none'"
            : "default-src 'none'; frame-ancestors 'none'";
        if (http.GetEndpoint()?.Metadata.GetMetadata<IAllowAnonymous>() is not null)
            return next(http);

        // This comes before the token, so that another site cannot make the browser ask for it.
        if (IsFromAnotherSite(http.Request))
            return Refuse(http, StatusCodes.Status403Forbidden, "This request came from another site's page.");

        if (settings.Token is { } token && !Credentials.Of(http.Request).Match(token))
        {
            headers.WWWAuthenticate = "Basic realm=\"Sweep\", charset=\"UTF-8\"";
            return Refuse(http, StatusCodes.Status401Unauthorized,
                "Give the silo's token: in a browser as the password, with any user name, or else as a Bearer token.");
        }

        // A web site can point its own name at 127.0.0.1 and read the pages through its visitor's browser.
        if (settings is { Token: null, IsLoopback: true } && !IsNoDnsName(http.Request.Host.Host))
        {
            return Refuse(http, StatusCodes.Status403Forbidden,
                "Open this page as localhost or by the silo's address. For another name, give the silo a token.");
        }

        bool isChange = Problems.AreUsedFor(http.Request) && !OnlyReads(http.Request);
        return isChange && settings.WhyReadOnly(http.Request) is { } why
            ? Refuse(http, StatusCodes.Status403Forbidden, why)
            : next(http);
    }

    private static bool OnlyReads(HttpRequest request) =>
        HttpMethods.IsGet(request.Method) || HttpMethods.IsHead(request.Method);

    // Browsers say where a request comes from, and a page cannot alter that. Other programs send neither header.
    private static bool IsFromAnotherSite(HttpRequest request)
    {
        if ($"{request.Headers["Sec-Fetch-Site"]}" is "cross-site" or "same-site")
        {
            // A link to a page is harmless.
            return !OnlyReads(request)
                || Problems.AreUsedFor(request)
                || request.Headers["Sec-Fetch-Dest"] != "document";
        }

        // The scheme is left out, since a proxy may end TLS before the silo.
        return $"{request.Headers.Origin}" is { Length: > 0 } origin
            && !(origin.Split("://") is ["http" or "https", string host]
                && host.Equals(request.Host.Value, StringComparison.OrdinalIgnoreCase));
    }

    private static bool IsNoDnsName(string host) =>
        host.Equals("localhost", StringComparison.OrdinalIgnoreCase) || IPAddress.TryParse(host, out _);

    private static Task Refuse(HttpContext http, int status, string remedy) => Problems.AreUsedFor(http.Request)
        ? Problems.WriteAsync(http, status, remedy)
        : Results.Text(remedy + "\n", statusCode: status).ExecuteAsync(http);
}
