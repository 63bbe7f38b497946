using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;

namespace FastusStream.Cli.Tests;

/// <summary>A certificate and its key. It is valid from and until so many days from now.</summary>
internal sealed class TestCertificate
{
    private readonly ECDsa key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
    private readonly X500DistinguishedName subject;

    public TestCertificate(string name, TestCertificate? issuer = null, bool isAuthority = false, int from = -2, int until = 2)
    {
        subject = new X500DistinguishedName($"CN={name}");
        issuer ??= this;
        var request = new CertificateRequest(subject, key, HashAlgorithmName.SHA256);
        request.CertificateExtensions.Add(new X509BasicConstraintsExtension(isAuthority, false, 0, critical: true));
        var signer = X509SignatureGenerator.CreateForECDsa(issuer.key);
        var now = DateTimeOffset.UtcNow;
        using var made = request.Create(issuer.subject, signer, now.AddDays(from), now.AddDays(until), RandomNumberGenerator.GetBytes(8));
        Pem = made.ExportCertificatePem() + "\n";
    }

    public string Pem { get; }

    public string KeyPem => key.ExportPkcs8PrivateKeyPem();

    public string EncryptedKeyPem =>
        key.ExportEncryptedPkcs8PrivateKeyPem("secret", new PbeParameters(PbeEncryptionAlgorithm.Aes128Cbc, HashAlgorithmName.SHA256, 1));
}
