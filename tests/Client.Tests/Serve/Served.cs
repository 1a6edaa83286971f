using System.Text.Json;

namespace Sweep.Client.Tests;

/// <summary>One <c>sweep serve</c> for all its tests, and the command line on the same store.</summary>
public sealed class Served : IAsyncLifetime, IDisposable
{
    private readonly Lazy<Task<Chromium>> _browser = new(Chromium.StartAsync);

    public Served() => Http = Loopback.HttpClient(Port);

    public SweepTool Tool { get; } = new() { Variables = { ["SWEEP_USER"] = "analyst" } };

    public int Port { get; } = Loopback.FreePort();

    public HttpClient Http { get; }

    public Task<Chromium> Browser => _browser.Value;

    public static string Example(string name) => Repository.PathOf($"examples/queue/{name}");

    public static async Task<JsonElement> JsonAsync(HttpResponseMessage reply)
    {
        string text = await reply.Content.ReadAsStringAsync();
        Assert.True(reply.IsSuccessStatusCode, text);
        return JsonElement.Parse(text);
    }

    /// <summary>The status and the message of a refusal, which must be problem details.</summary>
    public static async Task<(int Status, string Detail)> ProblemAsync(HttpResponseMessage reply)
    {
        Assert.Equal("application/problem+json", reply.Content.Headers.ContentType?.MediaType);
        JsonElement problem = JsonElement.Parse(await reply.Content.ReadAsStringAsync());
        Assert.Equal((int)reply.StatusCode, problem.GetProperty("status").GetInt32());
        return ((int)reply.StatusCode, problem.GetProperty("detail").GetString()!);
    }

    public Task InitializeAsync() =>
        Tool.Start("serve", "--http-port", $"{Port}").MessageAsync(line => line.Contains("Results are kept"));

    public Task<HttpResponseMessage> PostAsync(string route, string body = "") =>
        Http.PostAsync($"/api/v1/{route}", new StringContent(body));

    /// <summary>Starts a sweep, and returns its id.</summary>
    public async Task<string> SubmitAsync(string experiment) =>
        (await JsonAsync(await PostAsync("sweeps", experiment))).GetProperty("id").GetString()!;

    public async Task<JsonElement> GetAsync(string route) => await JsonAsync(await Http.GetAsync($"/api/v1/{route}"));

    public async Task DisposeAsync()
    {
        if (_browser.IsValueCreated)
            await (await Browser).DisposeAsync();
    }

    public void Dispose()
    {
        Http.Dispose();
        Tool.Dispose();
    }
}

[CollectionDefinition(nameof(Served))]
public sealed class SharesOneServer : ICollectionFixture<Served>;
