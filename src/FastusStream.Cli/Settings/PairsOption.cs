using System.CommandLine;

namespace FastusStream.Cli.Settings;

/// <summary>A repeatable <c>NAME=VALUE</c> option. Its values may be secret, so no message repeats them.</summary>
internal sealed class PairsOption : Option<string[]>
{
    /// <param name="name">The option's name.</param>
    /// <param name="separator">What an underscore stands for in a variable such as <c>FASTUS_KAFKA_SASL_PASSWORD</c>.</param>
    public PairsOption(string name, char separator)
        : base(name)
    {
        Separator = separator;
        HelpName = "NAME=VALUE";
        Validators.Add(result =>
        {
            if (result.Tokens.Any(token => token.Value.IndexOf('=') < 1))
                result.AddError($"{name} takes NAME=VALUE.");
        });
    }

    public char Separator { get; }

    /// <summary>Of two values for one name, the later holds.</summary>
    public Dictionary<string, string> Read(ParseResult call)
    {
        var pairs = new Dictionary<string, string>();
        foreach (var pair in (call.GetValue(this) ?? []).Select(pair => pair.Split('=', 2)))
            pairs[pair[0].Trim()] = pair[1];
        return pairs;
    }
}
