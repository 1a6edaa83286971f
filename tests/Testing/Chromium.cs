using Microsoft.Playwright;

namespace Sweep.Testing;

/// <summary>
/// The machine's own Chromium, headless: the one that <c>CHROMIUM</c> names, or else the one on the PATH. A test project
/// that uses it references Microsoft.Playwright.
/// </summary>
public sealed class Chromium : IAsyncDisposable
{
    private static readonly string[] Names = ["chromium", "chromium-browser", "google-chrome"];

    private readonly IPlaywright _playwright;
    private readonly IBrowser _browser;

    private Chromium(IPlaywright playwright, IBrowser browser) => (_playwright, _browser) = (playwright, browser);

    public static async Task<Chromium> StartAsync()
    {
        IPlaywright playwright = await Playwright.CreateAsync();
        return new(playwright, await playwright.Chromium.LaunchAsync(
            new() { ExecutablePath = Find(), Args = ["--disable-gpu", "--disable-quic"] }));
    }

    /// <summary>An empty page of the given width, patient enough for a busy machine.</summary>
    public async Task<IPage> NewPageAsync(int width = 1280, HttpCredentials? credentials = null, bool runsScripts = true)
    {
        IPage page = await _browser.NewPageAsync(new()
        {
            ViewportSize = new() { Width = width, Height = 900 },
            HttpCredentials = credentials,
            JavaScriptEnabled = runsScripts,
        });
        page.SetDefaultTimeout(120_000);
        return page;
    }

    public async ValueTask DisposeAsync()
    {
        await _browser.DisposeAsync();
        _playwright.Dispose();
    }

    private static string Find() =>
        Environment.GetEnvironmentVariable("CHROMIUM") is { Length: > 0 } named
            ? named
            : (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator)
                .SelectMany(folder => Names.Select(name => Path.Combine(folder, name)))
                .FirstOrDefault(File.Exists)
                ?? throw new InvalidOperationException(
                    "These tests need Chromium. Install it, or set CHROMIUM to its path.");
}
