using System.Net;
using Sweep.Silo;
using Sweep.Statistics;

namespace Sweep.Cluster.Tests;

public sealed class SiloSettingsTests(Secrets secrets) : IClassFixture<Secrets>
{
    private static readonly string[] Redis = ["--cluster", "localhost:1"];

    [Fact]
    public void Address_IsLoopbackByDefault()
    {
        SiloSettings settings = GivenSettings.ForSilo(Redis);

        Assert.Equal(IPAddress.Loopback, settings.Address);
        Assert.Equal(IPAddress.Loopback, settings.AdvertisedAddress());
        Assert.Empty(settings.Unprotected);
    }

    [Theory]
    [InlineData("0.0.0.0")]
    [InlineData("::")]
    [InlineData("192.0.2.1")]
    public void Address_BeyondLoopback_NeedsTlsAndAToken(string address)
    {
        string[] open = [.. Redis, "--address", address], token = ["--token", "t"], tls = secrets.Flags("silo");

        Assert.Matches("needs mutual TLS .* and a token .* --insecure", Refusal(open));
        Assert.Matches(@"needs mutual TLS \([^)]*\)\. ", Refusal([.. open, .. token]));
        Assert.Contains("needs a token", Refusal([.. open, .. tls]));
        Assert.Contains("needs mutual TLS", Refusal([.. open, .. token, "--tls-ca", secrets.PathOf("ca.crt")]));
        Assert.Contains("needs mutual TLS", Refusal([.. open, "--insecure", "false"]));
        Assert.Empty(GivenSettings.ForSilo([.. open, .. tls, .. token]).Unprotected);
        Assert.Equal(2, GivenSettings.ForSilo([.. open, "--insecure"]).Unprotected.Count);
    }

    [Theory]
    [InlineData("--silo-port 0", "--silo-port '0' is not a whole number from 1 to 65,535")]
    [InlineData("--http-port 30000", "--gateway-port and --http-port share port 30000")]
    [InlineData("--threads 0", "--threads '0' is not a whole number")]
    [InlineData("--address 8080", "--address '8080' is not an IP address")]
    [InlineData("--tls-cert a.crt", "--tls-key is missing")]
    [InlineData("--tls-ca nowhere.crt", "--tls-ca 'nowhere.crt' cannot be read")]
    [InlineData("--threads 1", "Give --cluster HOST:PORT")]
    public void Flags_Bad_NameTheCause(string flags, string message) =>
        Assert.Contains(message, Refusal(flags.Split(' ')));

    [Theory]
    [InlineData("silo.crt", "client.key", "is not the key of the certificate")]
    [InlineData("silo.key", "silo.key", "holds no readable certificate")]
    [InlineData("client.crt", "client.key", "is for a client only")]
    public void Certificates_Unfit_NameTheCause(string certificate, string key, string message)
    {
        string[] identity = ["--tls-cert", secrets.PathOf(certificate), "--tls-key", secrets.PathOf(key)];

        Assert.Contains(message, Refusal([.. Redis, .. identity, "--tls-ca", secrets.PathOf("ca.crt")]));
    }

    [Fact]
    public void Key_GivenInPlaceOfItsPath_IsNotQuoted()
    {
        string key = File.ReadAllText(secrets.PathOf("silo.key"));
        string[] flags = [.. Redis, "--tls-cert", secrets.PathOf("silo.crt"), "--tls-ca", secrets.PathOf("ca.crt")];

        var error = Assert.Throws<InvalidInputException>(
            () => GivenSettings.ForSilo(flags, new() { ["SWEEP_TLS_KEY"] = key }));

        Assert.StartsWith("SWEEP_TLS_KEY cannot be read.", error.Message);
    }

    [Fact]
    public void Flags_BeatVariables_WhichBeatTheFile()
    {
        using TempFolder folder = new();
        folder.Write("appsettings.json", """
            { // As people write it.
              "Sweep": { "Cluster": "file:1", "SiloPort": 1, "GatewayPort": 2, "httpPort": 3, "Insecure": true, },
              "Kestrel": {}
            }
            """);

        SiloSettings settings = GivenSettings.ForSilo(
            ["--silo-port", "21", "--address", "0.0.0.0"],
            new() { ["SWEEP_SILO_PORT"] = "11", ["SWEEP_GATEWAY_PORT"] = "12", ["SWEEP_HTTP_PORT"] = "" },
            AppSettings.Read(folder.Root).Silo);

        Assert.Equal((21, 12, 3), (settings.SiloPort.Number, settings.GatewayPort.Number, settings.HttpPort.Number));
        Assert.Equal("file:1", settings.Redis.ToString());
    }

    [Theory]
    [InlineData("""{ "Sweep": { "SiloPrt": 1 } }""", "Did you mean 'SiloPort'?")]
    [InlineData("""{ "Sweep": { "Cluster": ["a:1"] } }""", "Give it one value")]
    [InlineData("{\n\"Sweep\": { \"Token\": hunter2 } }", "It is not JSON at line 2.")]
    [InlineData("[]", "Cannot read")]
    public void AppSettings_Bad_NameTheCause(string json, string message)
    {
        using TempFolder folder = new();
        folder.Write("appsettings.json", json);

        string error = Assert.Throws<InvalidInputException>(() => AppSettings.Read(folder.Root)).Message;

        Assert.Contains(message, error);
        Assert.DoesNotContain("hunter2", error);
    }

    private static string Refusal(string[] flags) =>
        Assert.Throws<InvalidInputException>(() => GivenSettings.ForSilo(flags)).Message;
}
