using System.Net;
using System.Net.Http.Headers;
using System.Security.Cryptography.X509Certificates;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using OpenTelemetry.Metrics;
using Sweep.Silo;
using Sweep.Statistics;

namespace Sweep.Cluster.Tests;

/// <summary>
/// The web server of a silo whose settings say that other machines can reach it. It listens on loopback.
/// </summary>
public sealed class HttpsTests(Secrets secrets) : IClassFixture<Secrets>
{
    private static readonly string[] Reachable = ["--cluster", "127.0.0.1:1", "--address", "0.0.0.0"];

    /// <summary>A client that trusts only the cluster's authority, and checks the host's name.</summary>
    public static HttpClient Client(Secrets secrets, string address)
    {
        X509ChainPolicy trust =
            new() { TrustMode = X509ChainTrustMode.CustomRootTrust, RevocationMode = X509RevocationMode.NoCheck };
        trust.CustomTrustStore.Add(X509CertificateLoader.LoadCertificateFromFile(secrets.PathOf("ca.crt")));
        return new(new SocketsHttpHandler { UseProxy = false, SslOptions = { CertificateChainPolicy = trust } })
        {
            BaseAddress = new(address),
        };
    }

    [Theory]
    [InlineData("https", "--token=secret", "secret", 200, "\"groups\"")]
    [InlineData("https", "--token=secret", "wrong", 401, "Give the silo's token")]
    [InlineData("http", "--token=secret", "secret", 403, "Use https:// and port 8443.")]
    [InlineData("https", "--insecure", "secret", 403, "Start it with --token and --https-port.")]
    public async Task Upload_BeyondLoopback_NeedsTheTokenAndHttps(
        string scheme, string flag, string token, int status, string answer)
    {
        SiloSettings settings =
            GivenSettings.ForSilo([.. Reachable, "--https-port=8443", flag, .. secrets.Flags("silo")]);
        IPEndPoint endPoint = new(IPAddress.Loopback, Loopback.FreePort());
        using MeterProvider metrics = Metrics.ForPrometheus();
        using IHost server = await new HostBuilder()
            .ConfigureServices(services => services.AddSingleton<ISiloHealth, Ready>())
            .ConfigureWebHost(web => web.ServeWorkbench(
                settings.ForWeb(), [(endPoint, scheme == "https" ? settings.Tls : null)], metrics))
            .StartAsync();
        using HttpClient http = Client(secrets, $"{scheme}://{endPoint}");
        http.DefaultRequestHeaders.Authorization = new AuthenticationHeaderValue("Bearer", token);

        HttpResponseMessage reply = await http.PostAsync("/api/v1/check", new StringContent("1\n2\n4\n"));

        Assert.Equal(status, (int)reply.StatusCode);
        Assert.Contains(answer, await reply.Content.ReadAsStringAsync());
        Assert.Equal(status == 401 ? HttpStatusCode.Unauthorized : HttpStatusCode.OK, (await http.GetAsync("/metrics")).StatusCode);
    }

    [Fact]
    public void HttpsPort_NeedsACertificate_AndAPortOfItsOwn()
    {
        Assert.Contains("needs a certificate", Refusal("--insecure", "--https-port=8443"));
        Assert.Contains("share port 8080", Refusal(["--token=t", "--https-port=8080", .. secrets.Flags("silo")]));

        static string Refusal(params string[] flags) =>
            Assert.Throws<InvalidInputException>(() => GivenSettings.ForSilo([.. Reachable, .. flags])).Message;
    }

    private sealed class Ready : ISiloHealth;
}
