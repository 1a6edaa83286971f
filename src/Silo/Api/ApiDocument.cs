using Microsoft.AspNetCore.OpenApi;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.OpenApi;
using Sweep.Application;

namespace Sweep.Silo;

/// <summary>
/// What a route's body holds. Handlers read it themselves, so only the OpenAPI document needs to be told.
/// </summary>
/// <param name="Description">What to send.</param>
/// <param name="Types">Each media type that it may have, with its JSON type.</param>
/// <param name="IsRequired">Whether the query alone is not enough.</param>
internal sealed record RequestBody(string Description, (string Media, JsonSchemaType Type)[] Types, bool IsRequired)
{
    public static RequestBody File { get; } = new(
        "The file as it is, in any format that the sweep command reads.",
        [("application/octet-stream", JsonSchemaType.String)],
        IsRequired: true);

    public static RequestBody Experiment { get; } = new(
        "An experiment in JSON or YAML, whose keys are this route's query parameters. The query overrides it. "
            + "To send the file of an empirical model too, use a form with a part for that file, and the experiment as "
            + "the part named experiment.",
        [("application/json", JsonSchemaType.Object), ("multipart/form-data", JsonSchemaType.Object)],
        IsRequired: false);
}

/// <summary>Makes <c>/openapi/v1.json</c> from the routes, their flags and the types of their results.</summary>
internal static class ApiDocument
{
    public static IServiceCollection AddApiDocument(this IServiceCollection services) => services
        .ConfigureHttpJsonOptions(json =>
        {
            // The schemas are made with these options. Numbers keep their usual converter, which the generator knows.
            json.SerializerOptions.NumberHandling = ResultJson.Options.NumberHandling;
            json.SerializerOptions.Converters.Add(ResultJson.EnumNames);
        })
        .AddOpenApi(options => options
            .AddOperationTransformer(AddInputs)
            .AddSchemaTransformer(AllowNullNumbers)
            .AddDocumentTransformer(AddTitle));

    private static Task AddTitle(
        OpenApiDocument document, OpenApiDocumentTransformerContext context, CancellationToken _)
    {
        document.Info = new()
        {
            Title = "Sweep",
            Version = "v1",
            Description = "The true coverage and cost of sequential stopping rules. A query holds the flags of the "
                + "sweep command without their dashes, and a result is what that command prints with --json. The "
                + $"headers {Reply.WarningsHeader} and {Reply.NotesHeader} are JSON arrays of what it prints beside "
                + "that.",
        };
        document.Servers = [new() { Url = "/" }];
        return Task.CompletedTask;
    }

    private static Task AddInputs(
        OpenApiOperation operation, OpenApiOperationTransformerContext context, CancellationToken _)
    {
        IList<object> metadata = context.Description.ActionDescriptor.EndpointMetadata;
        IEnumerable<Flag> flags = metadata.OfType<RouteFlags>().SelectMany(route => route.All);
        operation.Parameters = [.. operation.Parameters ?? [], .. flags.Select(Parameter)];
        if (metadata.OfType<RequestBody>().SingleOrDefault() is { } body)
        {
            operation.RequestBody = new OpenApiRequestBody
            {
                Description = body.Description,
                Required = body.IsRequired,
                Content = body.Types.ToDictionary(
                    each => each.Media,
                    each => new OpenApiMediaType { Schema = new OpenApiSchema { Type = each.Type } }),
            };
        }

        return Task.CompletedTask;
    }

    private static OpenApiParameter Parameter(Flag flag)
    {
        OpenApiSchema value = new() { Type = flag.ValueName is null ? JsonSchemaType.Boolean : JsonSchemaType.String };
        return new()
        {
            Name = flag.Key,
            In = ParameterLocation.Query,
            Description = flag.ValueName is null ? flag.Description : $"{flag.ValueName}: {flag.Description}",
            Schema = flag.IsRepeatable ? new OpenApiSchema { Type = JsonSchemaType.Array, Items = value } : value,
        };
    }

    // NaN and ±∞ are written as null.
    private static Task AllowNullNumbers(
        OpenApiSchema schema, OpenApiSchemaTransformerContext context, CancellationToken _)
    {
        if (context.JsonTypeInfo.Type == typeof(double))
            schema.Type |= JsonSchemaType.Null;

        return Task.CompletedTask;
    }
}
