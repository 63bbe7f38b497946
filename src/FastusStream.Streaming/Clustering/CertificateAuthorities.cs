using System.Security.Cryptography.X509Certificates;

namespace FastusStream.Streaming.Clustering;

/// <summary>The roots that a cluster trusts, and any intermediate certificates that stand in the same file.</summary>
internal sealed class CertificateAuthorities
{
    private readonly string path;
    private readonly X509Certificate2[] roots;

    /// <exception cref="SettingException">The file cannot be read, or holds no root.</exception>
    public CertificateAuthorities(string path)
    {
        this.path = path;
        var certificates = PemFiles.ReadCertificates(path);
        roots = [.. certificates.Where(IsRoot)];
        Intermediates = [.. certificates.Where(certificate => !IsRoot(certificate))];
        if (roots.Length == 0)
            throw new SettingException($"{path} holds no root certificate. Add the one that '{certificates[0].Subject}' leads to.");
    }

    public IReadOnlyList<X509Certificate2> Intermediates { get; }

    public static bool IsRoot(X509Certificate2 certificate) =>
        certificate.SubjectName.RawData.AsSpan().SequenceEqual(certificate.IssuerName.RawData);

    /// <summary>Null if the certificate leads to one of the roots, else why not.</summary>
    /// <param name="certificate">A node's certificate.</param>
    /// <param name="links">Certificates that may link it to a root. None is trusted for being among them.</param>
    public string? FindFault(X509Certificate2 certificate, IEnumerable<X509Certificate2> links)
    {
        using var chain = new X509Chain();
        chain.ChainPolicy.TrustMode = X509ChainTrustMode.CustomRootTrust;
        chain.ChainPolicy.CustomTrustStore.AddRange(roots);
        chain.ChainPolicy.ExtraStore.AddRange(links.Concat(Intermediates).ToArray());
        chain.ChainPolicy.RevocationMode = X509RevocationMode.NoCheck;
        chain.ChainPolicy.DisableCertificateDownloads = true;
        if (chain.Build(certificate))
            return null;

        var faults = chain.ChainElements.SelectMany(element => element.ChainElementStatus.Select(status => Describe(element, status)));
        return string.Join("; ", faults.Distinct().DefaultIfEmpty($"'{certificate.Subject}' leads to no root in {path}"));
    }

    private string Describe(X509ChainElement element, X509ChainStatus status)
    {
        var certificate = element.Certificate;
        var name = $"'{certificate.Subject}'";
        return status.Status switch
        {
            X509ChainStatusFlags.NotTimeValid when certificate.NotBefore > DateTime.Now =>
                $"{name} is not valid until {certificate.NotBefore.ToUniversalTime():u}",
            X509ChainStatusFlags.NotTimeValid => $"{name} expired on {certificate.NotAfter.ToUniversalTime():u}",
            X509ChainStatusFlags.PartialChain when roots.Any(root => root.Subject == certificate.Issuer) =>
                $"{name} was signed by another '{certificate.Issuer}' than the one in {path}",
            X509ChainStatusFlags.PartialChain =>
                $"{name} was signed by '{certificate.Issuer}', which is neither in the certificate's chain nor in {path}",
            X509ChainStatusFlags.UntrustedRoot => $"its chain ends at the root {name}, which is not in {path}",
            X509ChainStatusFlags.NotSignatureValid => $"{name} was not signed by the key of '{certificate.Issuer}'",
            X509ChainStatusFlags.InvalidBasicConstraints => $"{name} is not allowed to sign the certificates below it",
            _ => $"{name}: {status.StatusInformation.Trim()}",
        };
    }
}
