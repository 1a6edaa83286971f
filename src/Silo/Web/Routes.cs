using System.Net;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using Microsoft.AspNetCore.Server.Kestrel.Https;
using Microsoft.Extensions.DependencyInjection;
using OpenTelemetry.Metrics;
using Orleans.Dashboard;
using Sweep.Application;

namespace Sweep.Silo;

/// <summary>All that a silo serves over HTTP, embedded or in a cluster.</summary>
internal static class Routes
{
    public const string Dashboard = "/orleans";

    /// <summary>The host must also provide an <see cref="IGrainFactory"/> and an <see cref="ISiloHealth"/>.</summary>
    /// <param name="web">The host.</param>
    /// <param name="settings">Who may do what.</param>
    /// <param name="listeners">Where to listen, each with its certificate if it is for HTTPS.</param>
    /// <param name="metrics">What <c>/metrics</c> gives.</param>
    /// <param name="mapMore">Adds further routes.</param>
    public static void ServeWorkbench(
        this IWebHostBuilder web,
        WebSettings settings,
        IEnumerable<(IPEndPoint EndPoint, TlsCredentials? Tls)> listeners,
        MeterProvider metrics,
        Action<IEndpointRouteBuilder>? mapMore = null)
    {
        web.UseKestrelCore().ConfigureKestrel(kestrel =>
        {
            kestrel.AddServerHeader = false;
            kestrel.Limits.MaxRequestBodySize = Upload.MaxBytes;
            kestrel.Limits.MaxRequestLineSize = 128 * 1024;
            kestrel.Limits.MaxConcurrentConnections = 1000;

            // An upload or a download holds one of few turns, so one that stalls is dropped.
            kestrel.Limits.MinRequestBodyDataRate = kestrel.Limits.MinResponseDataRate =
                new(bytesPerSecond: 20_000, gracePeriod: TimeSpan.FromSeconds(10));
            foreach ((IPEndPoint endPoint, TlsCredentials? tls) in listeners)
            {
                kestrel.Listen(endPoint, listen =>
                {
                    if (tls is not null)
                        listen.UseHttps(new TlsHandshakeCallbackOptions { OnConnection = _ => new(tls.ForBrowsers()) });
                });
            }
        });

        web.ConfigureServices(services => services
            .AddRouting()
            .AddApiDocument()
            .AddSingleton(settings)
            .AddSingleton<AnalysisTurns>()
            .AddSingleton<JobDigests>());
        web.Configure(app => app
            .UseRouting()
            .UseMiddleware<Problems>()
            .UseMiddleware<RequestGuard>()
            .UseEndpoints(routes =>
            {
                Map(routes, metrics);
                mapMore?.Invoke(routes);
            }));
    }

    private static void Map(IEndpointRouteBuilder routes, MeterProvider metrics)
    {
        RouteGroupBuilder site = routes.MapGroup("").ExcludeFromDescription();

        // Liveness asks nothing of Redis: restarting every silo would not bring it back.
        site.MapGet("/healthz", () => "ok\n").AllowAnonymous();

        // A silo whose Redis takes no writes stays in reach: it still serves reads and, if Redis is full, removals.
        site.MapGet("/readyz", (ISiloHealth health) => health.Trouble is { } trouble
            ? Results.Text(trouble + "\n", statusCode: StatusCodes.Status503ServiceUnavailable)
            : Results.Text(health.Degradation is { } cause ? $"degraded: {cause}\n" : "ok\n")).AllowAnonymous();
        routes.MapPrometheusScrapingEndpoint("/metrics", metrics, configureBranchedPipeline: null, optionsName: null);

        site.MapGet("/", HomePage.GetAsync);
        site.MapGet("/sweeps/{id}", JobPage.GetAsync);

        RouteGroupBuilder parts = site.MapGroup(LivePage.PartsRoot);
        parts.MapGet("/sweeps/{id}/{sheet}/times", CellPanel.TimesAsync);
        parts.MapGet("/sweeps/{id}/{sheet}/level", CellPanel.LevelAsync);
        parts.MapPost("/check", CheckResult.PostAsync);
        parts.MapPost("/estimate", RuleForm.EstimateAsync).WithFlags(CaseFlags.ForRun);

        routes.MapApi();
        routes.MapOpenApi();
    }

    /// <summary>The silo must have added the dashboard's services.</summary>
    public static void MapDashboard(IEndpointRouteBuilder routes)
    {
        routes.MapOrleansDashboard(Dashboard).ExcludeFromDescription();

        // The dashboard finds a grain's state by calling its methods, and a coordinator's methods include Cancel.
        routes.MapGet(Dashboard + "/GrainState", () => Results.Json("""{ "error": "Sweep has its own store." }"""))
            .WithOrder(-1)
            .ExcludeFromDescription();
    }
}
