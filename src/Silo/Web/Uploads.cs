using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.WebUtilities;
using Microsoft.Net.Http.Headers;
using Sweep.Application;
using Sweep.Statistics;

namespace Sweep.Silo;

/// <summary>Reads a request's body into memory, as one file or as the parts of a form.</summary>
internal static class Uploads
{
    /// <summary>The name of a body that is no form, and so has none of its own.</summary>
    public const string BodyName = "request body";

    private const int MaxParts = 100;

    /// <summary>Refuses a body that says it is too large, before any of it is read or a turn is taken.</summary>
    public static void RequireModest(HttpRequest request)
    {
        if (request.ContentLength > Upload.MaxBytes)
            throw TooLarge();
    }

    /// <summary>
    /// Each file with the name of its form field. A body that is no form has none, and an empty one is no file.
    /// </summary>
    public static async Task<List<(string? Field, Upload File)>> ReadAsync(HttpRequest request)
    {
        CancellationToken aborted = request.HttpContext.RequestAborted;
        List<(string?, Upload)> files = [];
        try
        {
            if (request.GetTypedHeaders().ContentType is not { } type
                || !type.MediaType.Equals("multipart/form-data", StringComparison.OrdinalIgnoreCase))
            {
                Upload body = await ReadAsync(BodyName, request.Body, (int)(request.ContentLength ?? 0), aborted);
                return body.Content.Count > 0 ? [(null, body)] : [];
            }

            MultipartReader form = new($"{HeaderUtilities.RemoveQuotes(type.Boundary)}", request.Body);
            while (await form.ReadNextSectionAsync(aborted) is { } part)
            {
                Require.Whole(files.Count + 1, 1, MaxParts, "The number of a form's parts");
                ContentDispositionHeaderValue? names = part.GetContentDispositionHeader();
                string field = $"{HeaderUtilities.RemoveQuotes(names?.Name ?? "")}";
                files.Add((field, await ReadAsync(part.AsFileSection()?.FileName ?? field, part.Body, 0, aborted)));
            }

            return files;
        }
        catch (BadHttpRequestException error) when (error.StatusCode == StatusCodes.Status413PayloadTooLarge)
        {
            throw TooLarge();
        }
        catch (Exception error) when (error is InvalidDataException or IOException and not BadHttpRequestException)
        {
            throw new InvalidInputException(
                "The request's body is cut short, or is not the form that it claims to be.", error);
        }
    }

    private static async Task<Upload> ReadAsync(string name, Stream body, int expected, CancellationToken aborted)
    {
        MemoryStream content = new(expected);
        await body.CopyToAsync(content, aborted);
        return new(name, new(content.GetBuffer(), 0, (int)content.Length));
    }

    private static BadHttpRequestException TooLarge() => new(
        $"The request brings more than {NumberText.Count(Upload.MaxBytes)} bytes, which is the limit. "
        + "Compress the file with gzip, or give it to the sweep command, which reads larger ones.",
        StatusCodes.Status413PayloadTooLarge);
}
