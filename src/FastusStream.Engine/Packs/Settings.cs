using FastusStream.Engine.Syntax;

namespace FastusStream.Engine.Packs;

/// <summary>The switches that packs declare. A pack may reset one that it imports, and the user has the last word.</summary>
internal sealed class Settings
{
    private readonly Dictionary<string, bool> _overrides = [];

    public Settings(IReadOnlyList<Pack> requested, IReadOnlyDictionary<string, string> overrides)
    {
        var declared = Of(requested.SelectMany(pack => pack.Closure));
        foreach (var (name, value) in overrides)
        {
            if (!declared.ContainsKey(name))
                throw new PackException(Suggestion.ForUnknown("pack setting", name, declared.Keys));
            _overrides[name] = value.ToUpperInvariant() switch
            {
                "ON" or "TRUE" or "YES" or "1" => true,
                "OFF" or "FALSE" or "NO" or "0" => false,
                _ => throw new PackException($"The pack setting '{name}' is on or off, and cannot be '{value}'."),
            };
        }
    }

    /// <summary>The user's own choices.</summary>
    public Dictionary<string, string> Overrides => _overrides.ToDictionary(setting => setting.Key, setting => setting.Value ? "on" : "off");

    public Dictionary<string, bool> Of(IEnumerable<Pack> packs)
    {
        var values = new Dictionary<string, bool>();
        foreach (var line in packs.SelectMany(pack => pack.Statements).Where(statement => statement.Keyword == "setting").Select(statement => statement.Whole))
        {
            var name = line.Name("the setting's name").Text;
            values[name] = _overrides.GetValueOrDefault(name, line.OneOf("value", "on", "off") == "on");
            line.ExpectEnd();
        }
        return values;
    }
}
