using System.CommandLine;
using System.Globalization;

namespace FastusStream.Cli.Settings;

/// <summary>A whole number within bounds. Without a default, it is null when not given.</summary>
internal sealed class NumberOption : Option<int?>
{
    public NumberOption(string name, int least, int most, int? byDefault = null)
        : base(name)
    {
        HelpName = "N";
        if (byDefault is not null)
            DefaultValueFactory = _ => byDefault;
        CustomParser = result =>
        {
            var text = result.Tokens[0].Value;
            if (int.TryParse(text, CultureInfo.InvariantCulture, out var number) && number >= least && number <= most)
                return number;
            result.AddError($"{name} takes a whole number from {least} to {most}, not '{text}'.");
            return null;
        };
    }

    public static NumberOption Port(string name, string description, int? byDefault = null) =>
        new(name, 0, ushort.MaxValue, byDefault) { Description = description, HelpName = "PORT" };
}
