using FastusStream.Engine.Packs;
using FastusStream.Engine.Records;

namespace FastusStream.Engine;

/// <summary>
/// Finds the events in articles. Loading compiles the packs, so make one and keep it: any number of threads may
/// use it at once, and a result depends on the article and the packs alone.
/// </summary>
public sealed class EventExtractor
{
    private EventExtractor(Extractor stages) => Stages = stages;

    /// <summary>The packs that it runs, as each result names them.</summary>
    public IReadOnlyList<PackVersion> Packs => Stages.Packs;

    internal Extractor Stages { get; }

    /// <summary>Compiles packs with their own settings.</summary>
    /// <param name="packs">One or more, each a built-in name such as <c>violence</c>, or a folder.</param>
    /// <exception cref="PackException">A pack cannot be found or compiled.</exception>
    public static EventExtractor Load(params string[] packs) => Load(packs, new Dictionary<string, string>());

    /// <summary>Compiles packs with other settings than their own.</summary>
    /// <param name="packs">One or more, each a built-in name such as <c>violence</c>, or a folder.</param>
    /// <param name="settings">Values by name, as <c>fastus --set</c> takes them, such as <c>min-confidence</c> and <c>0.6</c>.</param>
    /// <exception cref="PackException">A pack cannot be found or compiled, or a setting is wrong.</exception>
    public static EventExtractor Load(IEnumerable<string> packs, IReadOnlyDictionary<string, string> settings)
    {
        ArgumentNullException.ThrowIfNull(packs);
        ArgumentNullException.ThrowIfNull(settings);
        return packs.ToArray() is [_, ..] named ? new(Extractor.Load(named, settings)) : throw new ArgumentException("Name at least one pack, such as \"violence\".", nameof(packs));
    }

    /// <summary>Runs the whole cascade on the calling thread.</summary>
    /// <exception cref="LimitException">The article is too long, has too long a sentence, or holds too many incidents.</exception>
    public Result Extract(Article article)
    {
        ArgumentNullException.ThrowIfNull(article);
        return Stages.Extract(article);
    }
}
