using System.Net;
using System.Net.Security;
using System.Net.Sockets;
using System.Security.Authentication;
using System.Text;
using Sweep.Storage;

namespace Sweep.Silo;

/// <summary>
/// Finds out why Redis cannot be connected to, by logging in and sending one PING. The Redis client reports a server
/// that is down, one that refuses a certificate and one that is merely slow in the same words.
/// </summary>
internal static class RedisProbe
{
    public static readonly RedisFault Unverified = new(
        IsTransient: false,
        "showed a certificate that cannot be verified",
        "Its certificate must be valid, name that host, and come from a public authority or the one in --tls-ca.");

    private static readonly RedisFault CertificateRefused = new(
        IsTransient: false,
        "refused the certificate in --tls-cert",
        "Give one that is still valid, from the authority in Redis's tls-ca-cert-file.");

    private static readonly RedisFault CertificateWanted =
        new(IsTransient: false, "wants a client certificate", "Give --tls-cert and --tls-key.");

    // In TLS 1.2 a server that refuses the client's certificate ends the handshake before its own has been checked.
    private static readonly RedisFault HandshakeFailed = new(
        IsTransient: false,
        "broke off the TLS handshake",
        "If it asks for a certificate, give --tls-cert and --tls-key, from the authority in its tls-ca-cert-file.");

    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(5);

    /// <summary>What is wrong, or null if the server answers.</summary>
    /// <param name="server">Where Redis is.</param>
    /// <param name="login">The user and the password, the password alone, or nothing.</param>
    /// <param name="tls">Null for a server without TLS.</param>
    /// <param name="cancellation">Gives up.</param>
    public static async Task<RedisFault?> RunAsync(
        EndPoint server, string[] login, SslClientAuthenticationOptions? tls, CancellationToken cancellation)
    {
        using var deadline = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        deadline.CancelAfter(Patience);
        bool? verified = null;
        try
        {
            using Socket socket = new(SocketType.Stream, ProtocolType.Tcp);
            await socket.ConnectAsync(server, deadline.Token);
            await using NetworkStream plain = new(socket);
            if (tls is null)
                return await PingAsync(plain, login, deadline.Token);

            await using SslStream secure = new(plain);
            tls.RemoteCertificateValidationCallback =
                (_, _, _, errors) => (verified = errors == SslPolicyErrors.None).Value;
            await secure.AuthenticateAsClientAsync(tls, deadline.Token);
            return await PingAsync(secure, login, deadline.Token);
        }
        catch (Exception error) when (error is IOException or AuthenticationException && verified is not null)
        {
            // In TLS 1.3 the client's side of the handshake succeeds, and the server hangs up after it.
            return verified is false ? Unverified
                : tls?.ClientCertificateContext is null ? CertificateWanted
                : CertificateRefused;
        }
        catch (AuthenticationException)
        {
            return HandshakeFailed;
        }
        catch (Exception error) when (error is IOException or SocketException or OperationCanceledException)
        {
            cancellation.ThrowIfCancellationRequested();
            return RedisFault.Unreachable;
        }
    }

    private static async Task<RedisFault?> PingAsync(Stream stream, string[] login, CancellationToken cancellation) =>
        (login is [] ? null : await SendAsync(stream, ["AUTH", .. login], cancellation))
        ?? await SendAsync(stream, ["PING"], cancellation);

    private static async Task<RedisFault?> SendAsync(Stream stream, string[] command, CancellationToken cancellation)
    {
        string words = string.Concat(command.Select(word => $"${Encoding.UTF8.GetByteCount(word)}\r\n{word}\r\n"));
        await stream.WriteAsync(Encoding.UTF8.GetBytes($"*{command.Length}\r\n{words}"), cancellation);
        byte[] buffer = new byte[2048];
        int length = await stream.ReadAtLeastAsync(buffer, 1, cancellationToken: cancellation);

        // Redis begins these replies with + or, for an error, with -. Anything else is another program's.
        return buffer[0] is (byte)'+' or (byte)'-'
            ? RedisFault.OfReply(Encoding.ASCII.GetString(buffer, 0, length))
            : RedisFault.Unreachable;
    }
}
