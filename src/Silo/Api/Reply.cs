using System.Text;
using System.Text.Json;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Features;
using Sweep.Application;
using Sweep.Reports;
using Sweep.Statistics;

namespace Sweep.Silo;

/// <summary>A result of the API. What the console prints beside it goes in two headers.</summary>
internal sealed class Reply(Visit visit, string contentType, Func<Stream, Task> write) : IResult
{
    public const string WarningsHeader = "Sweep-Warnings", NotesHeader = "Sweep-Notes";

    // Proxies often refuse a reply whose headers pass 4 KB.
    private const int MaxHeaderLength = 1600;

    private static readonly Dictionary<string, string> ContentTypes = new()
    {
        ["json"] = "application/json",
        ["csv"] = "text/csv",
        ["parquet"] = "application/vnd.apache.parquet",
        ["html"] = "text/html",
    };

    public int Status { get; init; } = StatusCodes.Status200OK;

    /// <summary>The name under which a browser saves it; null to show it.</summary>
    public string? FileName { get; init; }

    /// <summary>The flag that chooses among formats, of which the first is the default.</summary>
    public static Flag FormatFlag(string description, params string[] formats) =>
        new("format", string.Join('|', formats), $"{description} [default: {formats[0]}]");

    /// <summary>The format that the query names or, failing that, the only one that the request accepts.</summary>
    public static string Format(Visit visit, Flag flag)
    {
        string[] formats = flag.ValueName!.Split('|');
        string format = visit.Flags.Text(flag)?.ToLowerInvariant()
            ?? Array.Find(formats, each => visit.Http.Request.Headers.Accept == ContentTypes[each])
            ?? formats[0];
        return formats.Contains(format) ? format : throw Spelling.Unknown("format", format, formats);
    }

    public static Reply Json(Visit visit, object result, int status = StatusCodes.Status200OK) =>
        new(visit, ContentTypes["json"], body => ResultJson.WriteAsync(body, result, visit.Aborted))
        {
            Status = status,
        };

    public static Reply Report(Visit visit, ReportPage page, string stem)
    {
        byte[] html = Encoding.UTF8.GetBytes(page.ToHtml(withFiles: false));
        return new(visit, ContentTypes["html"], body => body.WriteAsync(html, visit.Aborted).AsTask())
        {
            FileName = $"{stem}.html",
        };
    }

    /// <summary>
    /// Rows, which are fetched as they are written. Write Parquet only on a thread of its own: it blocks.
    /// </summary>
    public static Reply Rows(Visit visit, string format, string stem, Func<Stream, ExportFormat, Task> write)
    {
        var chosen = Enum.Parse<ExportFormat>(format, ignoreCase: true);
        visit.Http.Features.GetRequiredFeature<IHttpBodyControlFeature>().AllowSynchronousIO =
            chosen == ExportFormat.Parquet;
        return new(visit, ContentTypes[format], body => write(body, chosen))
        {
            FileName = chosen == ExportFormat.Json ? null : $"{stem}.{format}",
        };
    }

    /// <summary>Writes the reply at once, for a handler that holds a turn or a resource while it is written.</summary>
    public async Task<IResult> SendAsync()
    {
        await ExecuteAsync(visit.Http);
        return Results.Empty;
    }

    public Task ExecuteAsync(HttpContext httpContext)
    {
        HttpResponse response = httpContext.Response;
        response.StatusCode = Status;
        response.ContentType = contentType.StartsWith("text/", StringComparison.Ordinal)
            ? $"{contentType}; charset=utf-8"
            : contentType;
        response.Headers.CacheControl = "no-store";
        response.Headers[WarningsHeader] = Header(visit.Notices.Warnings);
        response.Headers[NotesHeader] = Header(visit.Notices.Messages);
        if (FileName is not null)
            response.Headers.ContentDisposition = $"attachment; filename={FileName}";

        return write(response.Body);
    }

    // A JSON array in ASCII.
    private static string Header(IEnumerable<string> texts)
    {
        string[] all = [.. texts.Select(text => ResultJson.WithApostrophes(JsonSerializer.Serialize(text)))];
        int length = 0;
        List<string> kept = [.. all.TakeWhile(text => (length += text.Length + 1) <= MaxHeaderLength)];
        if (kept.Count < all.Length)
            kept.Add($"\"There are {all.Length - kept.Count} more, too long for a header. The report has them.\"");

        return $"[{string.Join(',', kept)}]";
    }
}
