namespace FastusStream.Streaming.Kafka;

/// <summary>Plain messages for the SASL mechanisms that need something of the machine, or cannot work at all.</summary>
internal static class SaslSupport
{
    /// <exception cref="SettingException">The settings ask for OAUTHBEARER, and give no way to get a token.</exception>
    public static void Check(IReadOnlyDictionary<string, string> settings)
    {
        var usesSasl = Is(settings, "security.protocol", "sasl_ssl", "sasl_plaintext");
        var usesTokens = Is(settings, "sasl.mechanism", "OAUTHBEARER") || Is(settings, "sasl.mechanisms", "OAUTHBEARER");
        var getsTokens = Is(settings, "sasl.oauthbearer.method", "oidc")
            || Is(settings, "enable.sasl.oauthbearer.unsecure.jwt", "true", "t", "1")
            || settings.ContainsKey("plugin.library.paths");
        if (usesSasl && usesTokens && !getsTokens)
        {
            throw new SettingException(
                "--kafka: OAUTHBEARER is supported only with OIDC. Set sasl.oauthbearer.method=oidc, sasl.oauthbearer.client.id, "
                + "sasl.oauthbearer.client.secret and sasl.oauthbearer.token.endpoint.url. "
                + "Tokens from a program's own callback, as for Amazon MSK's IAM, are not supported.");
        }
    }

    /// <summary>What to do about a client that librdkafka refused to make, if the reason is Kerberos. Otherwise null.</summary>
    public static string? Explain(string refusal)
    {
        // Of librdkafka's builds for Linux, only one has Kerberos. It needs Cyrus SASL under the name that Red Hat gives it.
        if (!refusal.Contains("No provider for SASL mechanism GSSAPI", StringComparison.Ordinal))
            return null;
        return "Kerberos (GSSAPI, which is the default sasl.mechanism) needs Cyrus SASL as libsasl2.so.3, and this machine lacks it.\n"
            + "On Red Hat and Fedora: dnf install cyrus-sasl-gssapi krb5-workstation\n"
            + "On Debian and Ubuntu: apt-get install libsasl2-modules-gssapi-mit krb5-user, and then\n"
            + "  ln -s libsasl2.so.2 /usr/lib/$(uname -m)-linux-gnu/libsasl2.so.3\n"
            + "It is not supported on Alpine, or on Linux for Arm. For a user and password, set sasl.mechanism to SCRAM-SHA-512 or PLAIN.";
    }

    private static bool Is(IReadOnlyDictionary<string, string> settings, string name, params string[] values) =>
        settings.TryGetValue(name, out var value) && values.Contains(value, StringComparer.OrdinalIgnoreCase);
}
