using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.WebUtilities;
using Microsoft.Extensions.DependencyInjection;
using Sweep.Application;
using Sweep.Statistics;

namespace Sweep.Silo;

/// <summary>
/// The flags that a route takes in its query. Both its checks and the OpenAPI document come from them.
/// </summary>
internal sealed record RouteFlags(IReadOnlyList<Flag> All);

internal static class RouteFlagsExtensions
{
    public static RouteHandlerBuilder WithFlags(this RouteHandlerBuilder route, params IReadOnlyList<Flag> flags) =>
        route.WithMetadata(new RouteFlags(flags));
}

/// <summary>One request, as the use cases need it: who asks, with which flags and files.</summary>
internal sealed class Visit(HttpContext http)
{
    public HttpContext Http => http;

    public CancellationToken Aborted => http.RequestAborted;

    public CollectedNotices Notices { get; } = new();

    public WebSettings Settings => Service<WebSettings>();

    /// <summary>Why this request may only read; null if it may make changes.</summary>
    public string? WhyReadOnly => Settings.WhyReadOnly(http.Request);

    /// <summary>The server's, with the user name of the request's credentials if they have one.</summary>
    public Venue Venue => Settings.Venue with { User = Credentials.Of(http.Request).User ?? Settings.Venue.User };

    /// <summary>The use cases on the store.</summary>
    /// <exception cref="BadHttpRequestException">The silo cannot reach it now.</exception>
    public SweepService Sweeps => Service<ISiloHealth>().Trouble is { } trouble
        ? throw new BadHttpRequestException(
            $"This silo is not ready: {trouble}.", StatusCodes.Status503ServiceUnavailable)
        : new(Service<IGrainFactory>(), Venue, Notices);

    /// <summary>The query in its order. Keys keep their case, since some hold the names of columns.</summary>
    public List<(string Key, string Value)> Query
    {
        get
        {
            List<(string, string)> pairs = [];
            QueryStringEnumerable query = new(http.Request.QueryString.Value);
            foreach (QueryStringEnumerable.EncodedNameValuePair pair in query)
                pairs.Add(($"{pair.DecodeName()}", $"{pair.DecodeValue()}"));

            return pairs;
        }
    }

    /// <summary>The query, checked against the route's flags.</summary>
    public FlagValues Flags =>
        field ??= FlagValues.Check(Query, http.GetEndpoint()!.Metadata.GetMetadata<RouteFlags>()?.All ?? []);

    /// <summary>Lets a route's handler take a visit as a parameter.</summary>
    public static ValueTask<Visit?> BindAsync(HttpContext context) => new(new Visit(context));

    public T Service<T>()
        where T : notnull => http.RequestServices.GetRequiredService<T>();

    /// <summary>The job whose id starts with these digits.</summary>
    public async Task<StoredJob> FindAsync(string id)
    {
        try
        {
            return await Sweeps.FindAsync(id, Aborted);
        }
        catch (InvalidInputException error)
        {
            throw new BadHttpRequestException(error.Message, StatusCodes.Status404NotFound, error);
        }
    }

    /// <summary>Does work that may take a while, in one of the <see cref="AnalysisTurns"/>.</summary>
    public Task<T> InTurnAsync<T>(Func<Task<T>> work) => Service<AnalysisTurns>().RunAsync(work, Aborted);

    /// <summary>Does work on the request's one file, which is only read once it has its turn.</summary>
    public Task<T> WithFileAsync<T>(Func<Upload, Task<T>> work) => WithFilesAsync(files => work(files switch
    {
        [] => throw new InvalidInputException("The request has no body. Send the file as its body."),
        [(_, Upload only)] => only,
        _ => throw new InvalidInputException("The form has several parts. Send one file, and the flags in the query."),
    }));

    /// <summary>
    /// Does work on an experiment and the files of its empirical models. The experiment is the body, or the part of a
    /// form that is named <c>experiment</c>; there need be none.
    /// </summary>
    public Task<T> WithExperimentAsync<T>(Func<ExperimentValue?, ModelReader, Task<T>> work) => WithFilesAsync(files =>
    {
        Upload? experiment = files.Find(file => file.Field is null or "experiment").File;
        return work(
            experiment is null ? null : ExperimentFile.Read(experiment, Notices),
            ModelText.FromUploads([.. files.Select(file => file.File).Where(file => file != experiment)], Notices));
    });

    private Task<T> WithFilesAsync<T>(Func<List<(string? Field, Upload File)>, Task<T>> work)
    {
        Uploads.RequireModest(http.Request);
        return InTurnAsync(async () => await work(await Uploads.ReadAsync(http.Request)));
    }
}
