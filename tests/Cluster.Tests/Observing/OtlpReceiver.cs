using System.Collections.Concurrent;
using System.Net;
using System.Text;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Server.Kestrel.Core;

namespace Sweep.Cluster.Tests;

/// <summary>
/// A collector of OTLP over gRPC and HTTP. The field numbers are those of the protocol's messages.
/// </summary>
public sealed class OtlpReceiver : IAsyncDisposable
{
    // A gRPC message starts with a flag for compression and four bytes of length.
    private const int GrpcPrefix = 5;

    private readonly ConcurrentQueue<(string Path, byte[] Body)> _requests = [];
    private readonly WebApplication _server;

    public OtlpReceiver()
    {
        WebApplicationBuilder builder = WebApplication.CreateEmptyBuilder(new());
        builder.WebHost.UseKestrelCore().ConfigureKestrel(kestrel =>
        {
            kestrel.Listen(IPAddress.Loopback, 0, port => port.Protocols = HttpProtocols.Http2);
            kestrel.Listen(IPAddress.Loopback, 0, port => port.Protocols = HttpProtocols.Http1);
        });
        _server = builder.Build();
        _server.Run(async (HttpContext http) =>
        {
            using MemoryStream body = new();
            await http.Request.Body.CopyToAsync(body);
            bool grpc = http.Request.ContentType == "application/grpc";
            _requests.Enqueue((http.Request.Path, body.ToArray()[(grpc ? GrpcPrefix : 0)..]));
            if (grpc)
            {
                http.Response.ContentType = http.Request.ContentType;
                await http.Response.Body.WriteAsync(new byte[GrpcPrefix]);
                http.Response.AppendTrailer("grpc-status", "0");
            }
        });
    }

    public string GrpcUrl => _server.Urls.First();

    public string HttpUrl => _server.Urls.Last();

    public IEnumerable<ReceivedSpan> Spans => Items("trace").Select(span => new ReceivedSpan(
        span.Service, Text(span.Item, 5), Hex(span.Item, 1), Hex(span.Item, 2), Hex(span.Item, 4)));

    public IEnumerable<string> MetricNames => Items("metrics").Select(metric => Text(metric.Item, 1));

    public IEnumerable<string> LogMessages => Items("logs").Select(record => Text(record.Item, 5, 1));

    public Task StartAsync() => _server.StartAsync();

    public ValueTask DisposeAsync() => _server.DisposeAsync();

    private static string Text(byte[] message, params int[] path) =>
        Encoding.UTF8.GetString(At(message, path).SingleOrDefault([]));

    private static string Hex(byte[] message, int field) => Convert.ToHexString(At(message, field).SingleOrDefault([]));

    private static IEnumerable<byte[]> At(byte[] message, params int[] path) =>
        path is [] ? [message] : Fields(message, path[0]).SelectMany(inner => At(inner, path[1..]));

    // Protocol Buffers: each field is its number and wire type, then a varint, 8 bytes, a length and bytes, or 4 bytes.
    private static IEnumerable<byte[]> Fields(byte[] message, int wanted)
    {
        using BinaryReader reader = new(new MemoryStream(message));
        while (reader.BaseStream.Position < message.Length)
        {
            (int number, int type) = Math.DivRem(reader.Read7BitEncodedInt(), 8);
            byte[] value = type == 0
                ? BitConverter.GetBytes(reader.Read7BitEncodedInt64())
                : reader.ReadBytes(type switch { 1 => 8, 5 => 4, _ => reader.Read7BitEncodedInt() });
            if (number == wanted)
                yield return value;
        }
    }

    // All three signals nest alike: a request holds resources, which hold scopes, which hold the items.
    private IEnumerable<(string Service, byte[] Item)> Items(string signal) =>
        from request in _requests
        where request.Path.Contains(signal, StringComparison.Ordinal)
        from resource in At(request.Body, 1)
        let service = Text(At(resource, 1, 1).Single(attribute => Text(attribute, 1) == "service.name"), 2, 1)
        from item in At(resource, 2, 2)
        select (service, item);
}

public sealed record ReceivedSpan(string Service, string Name, string Trace, string Id, string Parent);
