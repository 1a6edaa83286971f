using System.IO.Compression;
using System.Net;
using System.Net.Sockets;
using System.Text;
using Sweep.Application;
using Sweep.Silo;

namespace Sweep.Client.Tests;

[Collection(nameof(Served))]
public sealed class SafetyTests(Served served)
{
    [Theory]
    [InlineData("sweeps")]
    [InlineData("optimize?target=0.9")]
    public async Task EmpiricalModel_IsNeverReadFromTheServersDisk(string route)
    {
        string path = served.Tool.Folder.Write("private.csv", "x\n1\n2\n4\n");

        foreach (string name in new[] { path, "private.csv" })
        {
            HttpResponseMessage reply = await served.PostAsync(route, $"model: 'empirical:file={name}'");

            Assert.Contains("did not come with the request", (await Served.ProblemAsync(reply)).Detail);
        }
    }

    [Fact]
    public async Task Experiment_InAForm_TakesItsModelFromTheForm_AndWritesNoFolder()
    {
        using MultipartFormDataContent form = new()
        {
            {
                new StringContent("{ model: 'empirical:file=data/my runs.csv', eta: 0.9, delta: 1, out: written }"),
                "experiment"
            },
            { new StringContent("x\n1\n2\n4\n"), "file", "my runs.csv" },
        };

        string id = (await Served.JsonAsync(await served.Http.PostAsync("/api/v1/sweeps?replications=100", form)))
            .GetProperty("id").GetString()!;

        Assert.Contains(
            "--model 'empirical:file=data/my runs.csv' --rule textbook --replications 100",
            (await served.GetAsync($"sweeps/{id}?watch")).GetProperty("command").GetString());
        Assert.Contains("<svg", await served.Http.GetStringAsync($"/api/v1/sweeps/{id}/report"));
        Assert.False(Path.Exists(served.Tool.Folder.PathOf("written")));
    }

    [Theory]
    [InlineData("POST /api/v1/check", "Origin: http://other.example", 403)]
    [InlineData("POST /api/v1/check", "Origin: null", 403)]
    [InlineData("POST /api/v1/check", "Origin: http://127.0.0.1:1", 403)]
    [InlineData("POST /api/v1/check", "Origin: http://127.0.0.1:PORT;Sec-Fetch-Site: same-origin", 200)]
    [InlineData("POST /workbench/check", "Sec-Fetch-Site: same-site;Sec-Fetch-Dest: document", 403)]
    [InlineData("POST /api/v1/check", "Host: rebound.example:PORT;Origin: http://rebound.example:PORT", 403)]
    [InlineData("GET /api/v1/sweeps", "Sec-Fetch-Site: cross-site;Sec-Fetch-Dest: document", 403)]
    [InlineData("OPTIONS /api/v1/sweeps", "Origin: http://other.example", 403)]
    [InlineData("GET /", "Sec-Fetch-Site: cross-site;Sec-Fetch-Dest: image", 403)]
    [InlineData("GET /", "Sec-Fetch-Site: cross-site;Sec-Fetch-Dest: document", 200)]
    public async Task AnotherSite_CanOnlyLinkToAPage(string route, string headers, int status)
    {
        using HttpRequestMessage request = new(new(route.Split(' ')[0]), route.Split(' ')[1]);
        request.Content = request.Method == HttpMethod.Post ? new StringContent("1\n2\n4\n") : null;
        string[] lines = headers.Replace("PORT", $"{served.Port}").Split(';');
        foreach (string[] header in lines.Select(each => each.Split(": ")))
            request.Headers.Add(header[0], header[1]);

        HttpResponseMessage reply = await served.Http.SendAsync(request);

        Assert.Equal(status, (int)reply.StatusCode);
        Assert.False(reply.Headers.Contains("Access-Control-Allow-Origin"));
        Assert.Matches(
            "^default-src 'none';.* frame-ancestors 'none'",
            reply.Headers.GetValues("Content-Security-Policy").Single());
    }

    [Fact]
    public async Task Upload_PastTheLimit_IsRefusedBeforeItIsSent()
    {
        using TcpClient upload = await BeginUploadAsync(Upload.MaxBytes + 1);

        Assert.Contains(" 413 ", await StatusLineAsync(upload));
    }

    [Fact]
    public async Task Upload_ThatUnpacksPastTheLimit_IsRefused()
    {
        using MemoryStream member = new();
        using (GZipStream packer = new(member, CompressionLevel.Fastest))
            packer.Write(new byte[Upload.MaxUnpackedBytes / 25]);
        using ByteArrayContent file = new([.. Enumerable.Repeat(member.ToArray(), 26).SelectMany(bytes => bytes)]);

        HttpResponseMessage reply = await served.Http.PostAsync("/api/v1/check", file);

        Assert.Contains("more than 250,000,000 bytes", (await Served.ProblemAsync(reply)).Detail);
    }

    [Fact]
    public async Task Analyses_PastTheLimit_AreRefused_WhileOtherRoutesAnswer()
    {
        TcpClient[] stalled = await Task.WhenAll(
            Enumerable.Range(0, AnalysisTurns.MaxRunning + AnalysisTurns.MaxWaiting + 1)
                .Select(_ => BeginUploadAsync(1000)));

        Assert.Contains(" 429 ", await await Task.WhenAny(stalled.Select(StatusLineAsync)));
        Assert.Equal(HttpStatusCode.OK, (await served.Http.GetAsync("/api/v1/sweeps")).StatusCode);

        // The turns come free as the server notices that their clients have left.
        Array.ForEach(stalled, upload => upload.Dispose());
        HttpResponseMessage reply;
        while ((reply = await served.PostAsync("check", "1\n2\n4\n")).StatusCode == HttpStatusCode.TooManyRequests)
            await Task.Delay(50);
        Assert.Equal(HttpStatusCode.OK, reply.StatusCode);
    }

    [Fact]
    public async Task Analysis_StaysOffThePool_AcrossItsAwaits()
    {
        using AnalysisTurns turns = new();

        bool[] onPool = await turns.RunAsync(
            async () =>
            {
                bool before = Thread.CurrentThread.IsThreadPoolThread;
                await Task.Delay(1);
                return new[] { before, Thread.CurrentThread.IsThreadPoolThread };
            },
            default);

        Assert.Equal([false, false], onPool);
    }

    private static async Task<string?> StatusLineAsync(TcpClient upload) =>
        await new StreamReader(upload.GetStream()).ReadLineAsync();

    private async Task<TcpClient> BeginUploadAsync(long bytes)
    {
        TcpClient client = new();
        await client.ConnectAsync(IPAddress.Loopback, served.Port);
        await client.GetStream().WriteAsync(
            Encoding.ASCII.GetBytes(
                $"POST /api/v1/check HTTP/1.1\r\nHost: localhost\r\nContent-Length: {bytes}\r\n\r\n"));
        return client;
    }
}
