using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;

namespace FastusStream.Streaming.Clustering;

/// <summary>Reads certificates and keys. Each failure is a <see cref="SettingException"/> that names the file and its fault.</summary>
internal static class PemFiles
{
    /// <summary>At least one, in the file's order.</summary>
    public static X509Certificate2Collection ReadCertificates(string path)
    {
        var certificates = new X509Certificate2Collection();
        try
        {
            certificates.ImportFromPem(ReadText(path));
        }
        catch (CryptographicException failure)
        {
            throw new SettingException($"{path} holds a damaged certificate: {failure.Message}");
        }

        return certificates.Count > 0 ? certificates : throw new SettingException($"{path} holds no PEM certificate.");
    }

    /// <summary>A copy of the first certificate of <paramref name="certificatePath"/> that has its private key.</summary>
    public static X509Certificate2 AddKey(X509Certificate2 certificate, string certificatePath, string keyPath)
    {
        var key = ReadText(keyPath);
        if (!key.Contains("PRIVATE KEY-----", StringComparison.Ordinal))
            throw new SettingException($"{keyPath} holds no PEM private key.");
        if (key.Contains("BEGIN ENCRYPTED", StringComparison.Ordinal) || key.Contains("Proc-Type: 4,ENCRYPTED", StringComparison.Ordinal))
            throw new SettingException($"the key in {keyPath} is encrypted. 'openssl pkey' writes it without a password.");
        try
        {
            // By way of PKCS #12, since Windows does no TLS with a key that came from PEM.
            using var pem = X509Certificate2.CreateFromPem(certificate.ExportCertificatePem(), key);
            return X509CertificateLoader.LoadPkcs12(pem.Export(X509ContentType.Pkcs12), password: null);
        }
        catch (Exception failure) when (failure is CryptographicException or ArgumentException)
        {
            throw new SettingException(
                $"{keyPath} is not the key of '{certificate.Subject}', the first certificate in {certificatePath}: {failure.Message}");
        }
    }

    private static string ReadText(string path)
    {
        try
        {
            return File.ReadAllText(path);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new SettingException($"the cluster's PEM file '{path}' cannot be read: {failure.Message}");
        }
    }
}
