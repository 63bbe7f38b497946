using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using Akka.Remote.Hosting;

namespace FastusStream.Streaming.Clustering;

/// <summary>Mutual TLS: each side shows a certificate, and accepts the other's only if the cluster's own authority signed it.</summary>
internal sealed class ClusterTls(X509Certificate2 certificate, X509Certificate2Collection authorities)
{
    /// <exception cref="SettingException">A file is missing or wrong.</exception>
    public static ClusterTls FromPemFiles(string certificatePath, string keyPath, string authorityPath)
    {
        try
        {
            var authorities = new X509Certificate2Collection();
            authorities.ImportFromPemFile(authorityPath);

            // By way of PKCS #12, since Windows does no TLS with a key that came from PEM.
            using var pem = X509Certificate2.CreateFromPemFile(certificatePath, keyPath);
            var tls = new ClusterTls(X509CertificateLoader.LoadPkcs12(pem.Export(X509ContentType.Pkcs12), password: null), authorities);
            return tls.Trusts(pem) ? tls : throw new SettingException($"{certificatePath} has expired, or was not signed by {authorityPath}, so no node would accept it.");
        }
        catch (Exception failure) when (failure is CryptographicException or IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new SettingException($"the cluster's certificate, key and authority must be PEM files, the key unencrypted: {failure.Message}");
        }
    }

    public SslOptions Options() => new()
    {
        X509Certificate = certificate,
        SuppressValidation = false,
        RequireMutualAuthentication = true,
        CustomValidator = (peer, _, _, _, _) => peer is not null && Trusts(peer),
    };

    /// <summary>Host names are not checked: nodes come and go at addresses that no certificate could list.</summary>
    private bool Trusts(X509Certificate2 peer)
    {
        using var chain = new X509Chain();
        chain.ChainPolicy.TrustMode = X509ChainTrustMode.CustomRootTrust;
        chain.ChainPolicy.CustomTrustStore.AddRange(authorities);
        chain.ChainPolicy.RevocationMode = X509RevocationMode.NoCheck;
        chain.ChainPolicy.DisableCertificateDownloads = true;
        return chain.Build(peer);
    }
}
