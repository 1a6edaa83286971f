using System.Text;
using Microsoft.AspNetCore.Http;
using Sweep.Reports;

namespace Sweep.Silo;

/// <summary>
/// A page of the workbench, in the style of a report. All of it is rendered here. Its script only sends forms, and puts
/// each element of the answer that is marked <c>data-part</c> in the place of the one with the same id.
/// </summary>
/// <param name="Title">Its heading.</param>
/// <param name="Body">What follows the heading.</param>
/// <param name="Changes">Whether it is worth fetching again every second.</param>
/// <param name="Status">Its HTTP status.</param>
internal sealed record LivePage(string Title, Html Body, bool Changes, int Status = StatusCodes.Status200OK) : IResult
{
    /// <summary>Where the script fetches parts of pages. These routes are no part of the API.</summary>
    public const string PartsRoot = "/workbench";

    private static readonly string Style = ReportPage.Style + Asset("workbench.css");

    private static readonly string Script =
        string.Concat([ReportPage.Script, .. ((string[])["live.js", "check.js", "rule.js", "jobs.js"]).Select(Asset)]);

    private static readonly string Policy =
        $"{PageAsset.Policy(Script)}; connect-src 'self'; img-src data:; form-action 'self'; frame-ancestors 'none'";

    /// <summary>The page or, if it cannot be made, one that says why.</summary>
    public static async Task<LivePage> OrExcuseAsync(Func<Task<LivePage>> page)
    {
        try
        {
            return await page();
        }
        catch (Exception error) when (Problems.Describe(error) is var (status, message))
        {
            if (status is not (StatusCodes.Status503ServiceUnavailable or StatusCodes.Status429TooManyRequests))
                return new("Not found", $"<p>{message}</p>", Changes: false, StatusCodes.Status404NotFound);

            Html excuse = $"{Controls.Warning(message)}<p>This page comes back by itself.</p>";
            return new("Waiting for the server", excuse, Changes: true, status);
        }
    }

    /// <summary>An element whose content the script puts in the place of that with the same id.</summary>
    public static Html Part(string id, Html content) => $"""<div id="{id}" data-part>{content}</div>""";

    /// <summary>The answer to the script's request for some parts.</summary>
    public static IResult Fragment(Html parts) => Results.Text($"{parts}", "text/html", Encoding.UTF8);

    public Task ExecuteAsync(HttpContext httpContext)
    {
        httpContext.Response.Headers.ContentSecurityPolicy = Policy;

        // Unlike no-store, this lets the Back button return to a page with its file still chosen.
        httpContext.Response.Headers.CacheControl = "private, no-cache";
        return Results.Text($"{ToHtml(new(httpContext))}", "text/html", Encoding.UTF8, Status)
            .ExecuteAsync(httpContext);
    }

    private static string Asset(string name) => PageAsset.Read(typeof(LivePage).Assembly, name);

    private Html ToHtml(Visit visit) =>
        $"""
        <!DOCTYPE html>
        <html lang="en">
        <head>
        <meta charset="utf-8">
        <meta name="viewport" content="width=device-width, initial-scale=1">
        <link rel="icon" href="data:,">
        <title>{Title}</title>
        <style>{Html.Trusted(Style)}</style>
        </head>
        <body>
        <header><nav aria-label="Server">
        <a href="/">Sweep</a><a href="/openapi/v1.json">API</a>
        {Html.If(visit.Venue.IsCluster, $"""<a href="{Routes.Dashboard}/">Orleans dashboard</a>""")}
        <a href="/metrics">Metrics</a>
        </nav></header>
        <p id="offline" class="warning" role="alert" hidden></p>
        <main data-status="{Status}"{Html.Switch("data-live", Changes)}>
        <h1>{Title}</h1>
        {Part("store", Controls.Warning(visit.Service<ISiloHealth>().Notice))}
        {Body}
        </main>
        <p id="alert" class="warning" role="alert" hidden></p>
        <script>{Html.Trusted(Script)}</script>
        </body>
        </html>

        """;
}
