using Microsoft.AspNetCore.Http;
using Sweep.Application;

namespace Sweep.Silo;

/// <summary>
/// What the pages and the API must know of their server. It is a class so that nothing prints the token.
/// </summary>
internal sealed class WebSettings
{
    /// <summary>Where jobs run. Its user owns the jobs of requests that give no name.</summary>
    public required Venue Venue { get; init; }

    public string? Token { get; init; }

    /// <summary>Whether only this machine can reach the server.</summary>
    public bool IsLoopback { get; init; }

    public int? HttpsPort { get; init; }

    /// <summary>Why this request may only read; null if it may also upload, submit, cancel and delete.</summary>
    public string? WhyReadOnly(HttpRequest request) =>
        IsLoopback || (request.IsHttps && Token is not null) ? null
        : "Other machines can reach this silo, so uploads and changes need its token and HTTPS. " + (
            Token is null ? "Start it with --token and --https-port."
            : HttpsPort is { } port ? $"Use https:// and port {port}."
            : "Start it with --https-port.");
}
