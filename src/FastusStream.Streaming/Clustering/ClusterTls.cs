using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using Akka.Remote.Hosting;
using Microsoft.Extensions.Logging;

namespace FastusStream.Streaming.Clustering;

/// <summary>Mutual TLS: each side shows a certificate, and accepts the other's only if it leads to one of the cluster's roots.</summary>
internal sealed partial class ClusterTls(X509Certificate2 certificate, X509Certificate2[] intermediates, CertificateAuthorities authorities)
{
    /// <summary>A refused peer tries again every second, so each cause is logged once in this time.</summary>
    private static readonly TimeSpan RefusalInterval = TimeSpan.FromMinutes(1);

    /// <summary>The most causes that are logged in that time, since a peer chooses the names in them.</summary>
    private const int MostRefusals = 10;

    private readonly HashSet<string> loggedFaults = [];
    private DateTime loggedSince;

    /// <exception cref="SettingException">A file is missing or wrong.</exception>
    public static ClusterTls FromPemFiles(string certificatePath, string keyPath, string authorityPath)
    {
        var authorities = new CertificateAuthorities(authorityPath);
        var chain = PemFiles.ReadCertificates(certificatePath);
        var certificate = PemFiles.AddKey(chain[0], certificatePath, keyPath);
        var fault = authorities.FindFault(certificate, chain);
        if (fault is not null)
            throw new SettingException($"no node would accept {certificatePath}: {fault}.");

        var intermediates = chain.Skip(1).Where(link => !CertificateAuthorities.IsRoot(link)).Concat(authorities.Intermediates);
        return new ClusterTls(certificate, [.. intermediates], authorities);
    }

    /// <summary>Makes this node's chain ready to be sent, and gives Akka's options.</summary>
    public SslOptions Prepare(ILogger log)
    {
        StoreIntermediates(log);
        return new SslOptions
        {
            X509Certificate = certificate,
            SuppressValidation = false,
            RequireMutualAuthentication = true,
            CustomValidator = (peer, chain, address, _, _) => Accepts(peer, chain, address, log),
        };
    }

    /// <summary>
    /// Akka hands .NET a certificate without its chain, and .NET then sends the intermediates that it finds in the user's store.
    /// That store confers no trust. If it cannot be written, a peer that has the same intermediates still accepts this node.
    /// </summary>
    private void StoreIntermediates(ILogger log)
    {
        if (intermediates.Length == 0)
            return;
        try
        {
            using var store = new X509Store(StoreName.CertificateAuthority, StoreLocation.CurrentUser, OpenFlags.ReadWrite);
            store.AddRange([.. intermediates]);
        }
        catch (Exception failure) when (failure is CryptographicException or IOException or UnauthorizedAccessException)
        {
            LogChainNotSent(log, failure.GetBaseException().Message);
        }
    }

    /// <summary>Host names are not checked: nodes come and go at addresses that no certificate could list.</summary>
    private bool Accepts(X509Certificate2? peer, X509Chain? peerChain, string address, ILogger log)
    {
        var sent = peerChain?.ChainPolicy.ExtraStore ?? [];
        var fault = peer is null ? "it showed none" : authorities.FindFault(peer, sent.Concat(intermediates));
        if (fault is not null && ShouldLog(fault))
            LogRefused(log, address, fault);
        return fault is null;
    }

    private bool ShouldLog(string fault)
    {
        lock (loggedFaults)
        {
            if (DateTime.UtcNow - loggedSince > RefusalInterval)
            {
                loggedFaults.Clear();
                loggedSince = DateTime.UtcNow;
            }

            return loggedFaults.Count < MostRefusals && loggedFaults.Add(fault);
        }
    }

    [LoggerMessage(LogLevel.Warning, "The certificate of {Address} was refused: {Fault}.")]
    private static partial void LogRefused(ILogger log, string address, string fault);

    [LoggerMessage(
        LogLevel.Warning,
        "The intermediate certificates cannot be sent to other nodes, which therefore need them in their own files. "
        + "The user's certificate store cannot be written: {Reason}")]
    private static partial void LogChainNotSent(ILogger log, string reason);
}
