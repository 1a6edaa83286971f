using System.Net;
using System.Text;
using System.Text.Json;
using Microsoft.Playwright;
using Sweep.Application;
using Sweep.Client;
using Sweep.Grains;
using Sweep.Silo;
using YamlDotNet.Core;
using YamlDotNet.Serialization;

namespace Sweep.Cluster.Tests;

public sealed class DeployedClusterTests(DeployedCluster cluster) : IClassFixture<DeployedCluster>
{
    private string Token => cluster.Secrets.Access["SWEEP_TOKEN"];

    [Fact]
    public async Task Probes_PassWithoutTheToken()
    {
        Pod silo = cluster.Silo;

        Assert.True(await silo.PassesAsync(silo.Container.StartupProbe));
        Assert.True(await silo.PassesAsync(silo.Container.LivenessProbe));
        Assert.True(await silo.PassesAsync(silo.Container.ReadinessProbe));
    }

    [Fact]
    public void Settings_WouldBeAcceptedAtAPodsRealAddress() => Assert.Empty(GivenSettings
        .ForSilo(cluster.Silo.Arguments[1..], new(cluster.Silo.Variables) { ["SWEEP_ADDRESS"] = "192.0.2.1" })
        .Unprotected);

    [Fact]
    public async Task Job_SubmitsItsExperiment_ToSilosThatLogNoSecret()
    {
        Pod talkative = cluster.Add(Manifests.Silo);
        talkative.Tool.Variables["Logging__LogLevel__Default"] = "Debug";
        RunningTool second = await DeployedCluster.StartSiloAsync(talkative);
        using HttpClient pages = Pages(talkative, "Bearer", Token);

        ToolResult job = await cluster.Add(Manifests.Submit).Start().ExitAsync();
        string id = job.Json().GetProperty("id").GetString()!;
        await using (Connection client = await Connection.OpenAsync(
            GivenSettings.ForClient(["--cluster", cluster.Redis, .. cluster.Secrets.Flags("client")]),
            CancellationToken.None))
        {
            JobSummary end = await client.Sweeps.OpenSweep(id).WatchAsync(null, default);
            Assert.Equal((SweepState.Completed, end.Total), (end.State, end.Computed));
        }

        Assert.Contains(id, await pages.GetStringAsync("/"));
        second.Signal("TERM");
        string log = (await second.ExitAsync()).Succeeded().Error;
        Assert.Contains("Configuration Orleans.Configuration.ClusterOptions", log);
        string farewell = log.Split('\n').Single(line => line.Contains("Left the cluster"));
        Assert.Equal("Left the cluster.", JsonElement.Parse(farewell).GetProperty("Message").GetString());
        string[] secrets =
            [Token, cluster.Secrets.Access["REDISCLI_AUTH"], File.ReadAllLines(cluster.Secrets.PathOf("silo.key"))[1]];
        Assert.All(secrets, secret => Assert.DoesNotContain(secret, log + job.Error + job.Output));
    }

    [Theory]
    [InlineData("/")]
    [InlineData("/metrics")]
    [InlineData("/orleans/")]
    [InlineData("/orleans/DashboardCounters")]
    public async Task Pages_NeedTheToken(string path)
    {
        static string Basic(string password) => Convert.ToBase64String(Encoding.UTF8.GetBytes($"anyone:{password}"));

        Assert.Equal(HttpStatusCode.OK, await StatusAsync("Bearer", Token));
        Assert.Equal(HttpStatusCode.OK, await StatusAsync("Basic", Basic(Token)));
        Assert.Equal(HttpStatusCode.Unauthorized, await StatusAsync(null, null));
        Assert.Equal(HttpStatusCode.Unauthorized, await StatusAsync("Bearer", Token[..^1]));
        Assert.Equal(HttpStatusCode.Unauthorized, await StatusAsync("Basic", Basic("")));
        Assert.Equal(HttpStatusCode.Unauthorized, await StatusAsync("Basic", "not-base64"));

        async Task<HttpStatusCode> StatusAsync(string? scheme, string? credentials)
        {
            using HttpClient http = Pages(cluster.Silo, scheme, credentials);
            return (await http.GetAsync(path)).StatusCode;
        }
    }

    [Fact]
    public async Task LivePage_InABrowserGivenTheToken_KeepsFetching()
    {
        await using Chromium chromium = await Chromium.StartAsync();
        IPage page = await chromium.NewPageAsync(credentials: new() { Username = "anyone", Password = Token });
        await page.GotoAsync($"http://{Pod.Address}:{cluster.Silo.Port("http")}/");

        await page.WaitForResponseAsync(reply => reply is { Request.ResourceType: "fetch", Ok: true });

        Assert.Equal("Sweep workbench", await page.Locator("h1").InnerTextAsync());
    }

    [Fact]
    public async Task Api_OverHttps_RunsASweepUnderTheUsersName()
    {
        using HttpClient https = HttpsTests.Client(cluster.Secrets, $"https://{Pod.Address}:{cluster.Silo.Port("https")}");
        https.DefaultRequestHeaders.Host = "pages";
        https.DefaultRequestHeaders.Authorization =
            new("Basic", Convert.ToBase64String(Encoding.UTF8.GetBytes($"planner:{Token}")));

        HttpResponseMessage started = await https.PostAsync("/api/v1/sweeps?eta=0.77&delta=0.7", null);
        string end = await https.GetStringAsync($"{started.Headers.Location}?watch");

        Assert.All(
            ["\"completed\"", "\"owner\": \"planner\"", " --cluster 127.0.0.1:"], text => Assert.Contains(text, end));
        Assert.DoesNotContain(cluster.Secrets.Access["REDISCLI_AUTH"], end);
    }

    [Fact]
    public void Compose_GivesItsServicesSettingsThatTheyAccept()
    {
        dynamic compose = new DeserializerBuilder().Build().Deserialize<object>(
            new MergingParser(
                new Parser(new StringReader(File.ReadAllText(Repository.PathOf("deploy/compose.yaml"))))));

        SiloSettings silo = GivenSettings.ForSilo([], VariablesOf("silo"));

        Assert.True(silo is { ListensEverywhere: true, Unprotected: [] });
        Assert.True(
            GivenSettings.ForClient([], VariablesOf("client")) is ExecutionTarget.Cluster { Tls.IsMutual: true });
        Assert.True(
            GivenSettings.ForSilo([], VariablesOf("more-silos")) is { ListensEverywhere: true, Unprotected: [] });
        Assert.Empty((List<object>)compose["services"]["more-silos"]["ports"]);
        Assert.Equal(
            (string)compose["services"]["client"]["working_dir"],
            (string)compose["services"]["client"]["volumes"][0]["target"]);

        // A secret is at /run/secrets/NAME only in a service that lists it.
        Dictionary<string, string> VariablesOf(string name)
        {
            dynamic service = compose["services"][name];
            Dictionary<string, string> files = ((List<object>)service["secrets"]).ToDictionary(
                secret => $"/run/secrets/{secret}",
                secret => cluster.Secrets.PathOf(Path.GetFileName((string)compose["secrets"][secret]["file"])));
            Assert.Equal("kubernetes/secrets/access.env", (string)service["env_file"]);
            return ((Dictionary<object, object>)service["environment"])
                .Select(pair => KeyValuePair.Create(
                    (string)pair.Key, files.GetValueOrDefault((string)pair.Value, (string)pair.Value)))
                .Concat(cluster.Secrets.Access)
                .ToDictionary();
        }
    }

    [Fact]
    public async Task Redis_ThatCannotBeVerified_IsNotUsed()
    {
        string misnamed = cluster.Redis.Replace("sslHost=redis", "sslHost=other", StringComparison.Ordinal);

        Assert.Contains("TLS handshake with Redis", await Refusal.OfAsync("--cluster", cluster.Redis));
        Assert.Contains(
            "TLS handshake with Redis", await Refusal.OfAsync(
                ["--cluster", misnamed, .. cluster.Secrets.Flags("client")]));
    }

    [Fact]
    public async Task Redis_ThatRefusesTheClientsCertificate_IsNotTakenForAnOutage()
    {
        using Secrets theirs = new();
        await theirs.InitializeAsync();
        string[] trusting = ["--cluster", cluster.Redis, "--tls-ca", cluster.Secrets.PathOf("ca.crt")];

        Assert.Contains("wants a client certificate", await Refusal.OfAsync(trusting));
        Assert.Contains(
            "refused the certificate in --tls-cert",
            await Refusal.OfAsync([.. trusting, .. theirs.Flags("client")[..^2]]));
    }

    private static HttpClient Pages(Pod silo, string? scheme, string? credentials)
    {
        HttpClient http = Loopback.HttpClient(silo.Port("http"), Pod.Address);
        http.DefaultRequestHeaders.Authorization = scheme is null ? null : new(scheme, credentials);
        return http;
    }
}
