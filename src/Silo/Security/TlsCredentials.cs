using System.Net.Security;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using Orleans.Connections.Security;
using Sweep.Statistics;

namespace Sweep.Silo;

/// <summary>The certificate that a process shows and the authority that it trusts. Either may be absent.</summary>
public sealed class TlsCredentials
{
    private const long LargestFile = 1 << 20;

    private readonly SslStreamCertificateContext? _identity;
    private readonly X509Certificate2Collection _authorities;

    private TlsCredentials(SslStreamCertificateContext? identity, X509Certificate2Collection authorities) =>
        (_identity, _authorities) = (identity, authorities);

    /// <summary>Whether Orleans' connections use mutual TLS. An authority alone only vouches for Redis.</summary>
    public bool IsMutual => _identity is not null;

    /// <summary>Whether the certificate's stated uses let it answer connections as well as make them.</summary>
    public bool CanServe => _identity is not null && Allows(_identity.TargetCertificate, Usage.Server);

    public static TlsCredentials Read(SettingValues values)
    {
        Setting[] needed = [SharedSettings.TlsCert, SharedSettings.TlsKey, SharedSettings.TlsCa];
        bool mutual = needed[..2].Any(setting => values.Text(setting) is not null);
        if (mutual && needed.FirstOrDefault(setting => values.Text(setting) is null) is { } missing)
        {
            throw new InvalidInputException(
                $"{missing.Flag} is missing. TLS needs --tls-cert, --tls-key and --tls-ca.");
        }

        return new(
            mutual ? ReadIdentity(values) : null,
            values.Text(SharedSettings.TlsCa) is null ? [] : ReadCertificates(values, SharedSettings.TlsCa));
    }

    /// <summary>
    /// Requires of each peer a certificate from the authority. Its name is not checked: silos are dialled by addresses
    /// that change with every pod, so the signature is what admits a peer.
    /// </summary>
    public void ForOrleans(TlsOptions options)
    {
        options.LocalCertificate = _identity?.TargetCertificate;
        options.RemoteCertificateMode = RemoteCertificateMode.RequireCertificate;
        options.ClientCertificateMode = RemoteCertificateMode.RequireCertificate;
        options.RemoteCertificateValidation =
            (_, _, errors) => (errors & ~SslPolicyErrors.RemoteCertificateNameMismatch) == SslPolicyErrors.None;
        options.OnAuthenticateAsServer = (_, handshake) =>
        {
            var ssl = (SslServerAuthenticationOptions)handshake.SslServerAuthenticationOptions;
            ssl.ServerCertificateSelectionCallback = null;
            ssl.ServerCertificateContext = _identity;
            ssl.CertificateChainPolicy = TrustOnlyTheAuthority();
        };
        options.OnAuthenticateAsClient = (_, handshake) =>
        {
            var ssl = (SslClientAuthenticationOptions)handshake.SslClientAuthenticationOptions;
            ssl.TargetHost = "sweep";
            ssl.ClientCertificates = null;
            ssl.ClientCertificateContext = _identity;
            ssl.CertificateChainPolicy = TrustOnlyTheAuthority();
        };
    }

    /// <summary>
    /// Redis must bear its host's name, signed by the authority or, as a managed one is, by a public one.
    /// </summary>
    public SslClientAuthenticationOptions ForRedis(string host)
    {
        SslClientAuthenticationOptions options = new() { TargetHost = host, ClientCertificateContext = _identity };
        if (_authorities.Count > 0)
        {
            using X509Store system = new(StoreName.Root, StoreLocation.LocalMachine, OpenFlags.ReadOnly);
            options.CertificateChainPolicy = TrustOnlyTheAuthority();
            options.CertificateChainPolicy.CustomTrustStore.AddRange(system.Certificates);
        }

        return options;
    }

    /// <summary>The pages show the certificate and ask for none: the token admits their users.</summary>
    public SslServerAuthenticationOptions ForBrowsers() => new() { ServerCertificateContext = _identity };

    private X509ChainPolicy TrustOnlyTheAuthority()
    {
        // With downloads on, a stranger's certificate could make a silo fetch any URL that it names as its issuer.
        X509ChainPolicy policy = new()
        {
            TrustMode = X509ChainTrustMode.CustomRootTrust,
            RevocationMode = X509RevocationMode.NoCheck,
            DisableCertificateDownloads = true,
        };
        policy.CustomTrustStore.AddRange(_authorities);
        return policy;
    }

    private static SslStreamCertificateContext ReadIdentity(SettingValues values)
    {
        X509Certificate2Collection chain = ReadCertificates(values, SharedSettings.TlsCert);
        X509Certificate2 own = chain[0];
        if (DateTime.Now < own.NotBefore || DateTime.Now > own.NotAfter)
        {
            throw Bad(values, SharedSettings.TlsCert,
                $"is valid only from {own.NotBefore.ToUniversalTime():u} "
                + $"to {own.NotAfter.ToUniversalTime():u}. Renew it.");
        }

        if (!Allows(own, Usage.Client))
        {
            throw Bad(
                values, SharedSettings.TlsCert, "may not be used by a client. Issue it with the clientAuth usage.");
        }

        try
        {
            string key = ReadText(values, SharedSettings.TlsKey);
            using var pair = X509Certificate2.CreateFromPem(own.ExportCertificatePem(), key);
            // Windows cannot shake hands with a key that was read from PEM, until it has been through PKCS #12.
            X509Certificate2 usable =
                X509CertificateLoader.LoadPkcs12(pair.Export(X509ContentType.Pkcs12), password: null);
            return SslStreamCertificateContext.Create(usable, [.. chain.Skip(1)], offline: true);
        }
        catch (Exception error)
            when (error is CryptographicException or ArgumentException and not InvalidInputException)
        {
            throw Bad(values, SharedSettings.TlsKey,
                "is not the key of the certificate. Give that key, as PEM with no password.");
        }
    }

    private static X509Certificate2Collection ReadCertificates(SettingValues values, Setting setting)
    {
        const string Problem = "holds no readable certificate. Give a PEM file, with -----BEGIN CERTIFICATE-----.";
        X509Certificate2Collection certificates = [];
        try
        {
            certificates.ImportFromPem(ReadText(values, setting));
        }
        catch (CryptographicException)
        {
            throw Bad(values, setting, Problem);
        }

        return certificates.Count > 0 ? certificates : throw Bad(values, setting, Problem);
    }

    private static string ReadText(SettingValues values, Setting setting)
    {
        try
        {
            using StreamReader reader = File.OpenText(values.Text(setting)!);
            char[] text = new char[LargestFile];
            return new(text, 0, reader.ReadBlock(text));
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw Bad(values, setting, "cannot be read. Give the path of a PEM file that this user may read.");
        }
    }

    private static bool Allows(X509Certificate2 certificate, string usage) => certificate.Extensions
        .OfType<X509EnhancedKeyUsageExtension>()
        .All(extension => extension.EnhancedKeyUsages[usage] is not null);

    // The value is not quoted when it is PEM text given in place of a path: it may be the key itself.
    private static InvalidInputException Bad(SettingValues values, Setting setting, string problem) =>
        values.Text(setting) is { } path && !path.Contains("-----", StringComparison.Ordinal)
            ? new($"{values.Origin(setting)} '{Spelling.Quote(path)}' {problem}")
            : new($"{values.Origin(setting)} {problem}");

    // RFC 5280, section 4.2.1.12.
    private static class Usage
    {
        public const string Server = "1.3.6.1.5.5.7.3.1";
        public const string Client = "1.3.6.1.5.5.7.3.2";
    }
}
