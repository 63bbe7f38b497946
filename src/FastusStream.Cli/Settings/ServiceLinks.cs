using System.Collections;
using System.Text.RegularExpressions;

namespace FastusStream.Cli.Settings;

/// <summary>
/// The variables that Kubernetes gives a pod for each Service. Those of a Service such as <c>fastus-http</c> or <c>fastus-kafka</c>
/// have the names of settings, so the value counts too: <c>FASTUS_HTTP_PORT=8080</c> is a setting, and with <c>tcp://</c> a link.
/// </summary>
internal static partial class ServiceLinks
{
    /// <summary>The <c>FASTUS_</c> variables that are no service links.</summary>
    public static Dictionary<string, string> RemoveFrom(IDictionary environment)
    {
        var variables = new Dictionary<string, string>();
        foreach (string name in environment.Keys)
        {
            var value = $"{environment[name]}";
            if (name.StartsWith(SettingVariables.Prefix, StringComparison.Ordinal) && !Link().IsMatch($"{name}={value}"))
                variables[name] = value;
        }

        return variables;
    }

    [GeneratedRegex(
        """
        ^\w+_(
            SERVICE_HOST = .*[.:]                                   # an address
          | SERVICE_PORT (_\w+)? = \d+$                             # the first port, or one by its name
          | PORT = (tcp|udp|sctp)://
          | PORT_\d+_(TCP|UDP|SCTP) (_PROTO|_PORT|_ADDR)? =
        )
        """,
        RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture)]
    private static partial Regex Link();
}
