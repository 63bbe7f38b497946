using System.Globalization;
using FastusStream.Engine.Syntax;

namespace FastusStream.Engine.Packs;

/// <summary>The switches that packs declare. A pack may reset one that it imports, and the user has the last word.</summary>
internal sealed class Settings
{
    /// <summary>The one setting that is a number, and that no pack declares.</summary>
    public const string MinConfidenceName = "min-confidence";

    private readonly Dictionary<string, bool> _overrides = [];

    public Settings(IReadOnlyList<Pack> requested, IReadOnlyDictionary<string, string> overrides)
    {
        var declared = requested.SelectMany(pack => Of(pack.Closure).Keys).ToHashSet();
        foreach (var (name, value) in overrides)
        {
            if (name == MinConfidenceName)
            {
                MinConfidence = double.TryParse(value, NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture, out var least) && least is >= 0 and <= 1 ? least
                    : throw new PackException($"'{name}' is a number from 0 to 1, such as 0.6, and cannot be '{value}'.");
                continue;
            }
            if (!declared.Contains(name))
                throw new PackException(Suggestion.ForUnknown("pack setting", name, declared));
            _overrides[name] = value.ToUpperInvariant() switch
            {
                "ON" or "TRUE" or "YES" or "1" => true,
                "OFF" or "FALSE" or "NO" or "0" => false,
                _ => throw new PackException($"The pack setting '{name}' is on or off, and cannot be '{value}'."),
            };
        }
    }

    /// <summary>The confidence that a template needs, in place of a <c>keep</c> model's threshold.</summary>
    public double? MinConfidence { get; }

    /// <summary>The user's own choices.</summary>
    public Dictionary<string, string> Overrides => _overrides.Select(setting => (setting.Key, setting.Value ? "on" : "off"))
        .Concat(MinConfidence is { } least ? [(MinConfidenceName, least.ToString("0.####", CultureInfo.InvariantCulture))] : []).ToDictionary();

    public Dictionary<string, bool> Of(IReadOnlyList<Pack> packs)
    {
        var values = new Dictionary<string, bool>();
        foreach (var line in packs.SelectMany(pack => pack.Statements).Where(statement => statement.Keyword == "setting").Select(statement => statement.Whole))
        {
            var name = line.Name("the setting's name").Text;
            values[name] = _overrides.GetValueOrDefault(name, line.OneOf("value", "on", "off") == "on");
            line.ExpectEnd();
        }
        foreach (var (name, _, _) in OlderPacks.Clashes(packs))
            values[name] = _overrides.GetValueOrDefault(name, false);
        return values;
    }
}
