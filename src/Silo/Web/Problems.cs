using System.Text.Json;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.WebUtilities;
using Microsoft.Extensions.Logging;
using Sweep.Application;
using Sweep.Statistics;
using Sweep.Storage;

namespace Sweep.Silo;

/// <summary>Turns the errors of the API into problem details (RFC 9457), with the console's messages.</summary>
internal sealed partial class Problems(RequestDelegate next, ILogger<Problems> log)
{
    public const string ContentType = "application/problem+json";

    /// <summary>Whether the request is a program's or a script's, and not for a page.</summary>
    public static bool AreUsedFor(HttpRequest request) =>
        request.Path.StartsWithSegments(ApiRoutes.Root) || request.Path.StartsWithSegments(LivePage.PartsRoot);

    /// <summary>The status and the message for an error that users can meet; null for a fault of Sweep's own.</summary>
    public static (int Status, string Message)? Describe(Exception error) => error switch
    {
        BadHttpRequestException refusal => (refusal.StatusCode, error.Message),
        InvalidInputException => (StatusCodes.Status400BadRequest, error.Message),
        StoreException => (StatusCodes.Status503ServiceUnavailable, error.Message),
        TimeoutException or OrleansException =>
            (StatusCodes.Status503ServiceUnavailable, "The cluster is recovering from the loss of a silo or of Redis."),
        OutOfMemoryException =>
            (StatusCodes.Status413PayloadTooLarge, "The server has too little memory for this. Use the sweep command."),

        // A job that failed, was cancelled or has no result yet.
        IOException or RunFailedException => (StatusCodes.Status409Conflict, error.Message),
        _ => null,
    };

    public static Task WriteAsync(HttpContext http, int status, string detail)
    {
        if (status is StatusCodes.Status429TooManyRequests or StatusCodes.Status503ServiceUnavailable)
            http.Response.Headers.RetryAfter = "2";

        (http.Response.StatusCode, http.Response.ContentType) = (status, ContentType);
        http.Response.Headers.ContentDisposition = default;
        ProblemDetails problem =
            new() { Title = ReasonPhrases.GetReasonPhrase(status), Status = status, Detail = detail };
        return http.Response.WriteAsync(
            $"{ResultJson.WithApostrophes(JsonSerializer.Serialize(problem, ResultJson.Options))}\n");
    }

    public async Task InvokeAsync(HttpContext http)
    {
        try
        {
            await next(http);
        }
        catch (Exception) when (http.RequestAborted.IsCancellationRequested)
        {
            // Nobody is left to tell.
            return;
        }
        catch (Exception error) when (AreUsedFor(http.Request) && !http.Response.HasStarted)
        {
            if (Describe(error) is null)
                LogFault(log, error, http.Request.Path);

            (int status, string message) = Describe(error) ?? (StatusCodes.Status500InternalServerError, error.Message);
            await WriteAsync(http, status, message);
        }

        if (AreUsedFor(http.Request) && http.Response is { HasStarted: false, StatusCode: >= 400 and int unrouted })
        {
            await WriteAsync(
                http, unrouted, "No route takes this method and path. /openapi/v1.json lists those that do.");
        }
    }

    [LoggerMessage(LogLevel.Error, "A request for {Path} failed.")]
    private static partial void LogFault(ILogger log, Exception error, PathString path);
}
