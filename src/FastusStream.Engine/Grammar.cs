using System.Collections.Concurrent;
using FastusStream.Engine.Compiler;
using FastusStream.Engine.Features;
using FastusStream.Engine.Learning;
using FastusStream.Engine.Lexicon;
using FastusStream.Engine.Packs;
using FastusStream.Engine.Patterns;
using FastusStream.Engine.Phrases;
using FastusStream.Engine.Phrases.Attachment;
using FastusStream.Engine.Places;
using FastusStream.Engine.Text;
using FastusStream.Engine.Triggers;

namespace FastusStream.Engine;

/// <summary>One requested pack, compiled with all that it imports and with no other pack.</summary>
internal sealed class Grammar
{
    public required Pack Pack { get; init; }

    /// <summary>A primary language subtag, such as <c>en</c>.</summary>
    public required string Language { get; init; }

    public required FeatureTable Table { get; init; }

    public required Gazetteer Gazetteer { get; init; }

    public required Geocoder? Geocoder { get; init; }

    /// <summary>The one name of a group or a state, by the key of each word or term that the packs list for it.</summary>
    public required IReadOnlyDictionary<string, Alias> Aliases { get; init; }

    public required Preprocessor Preprocessor { get; init; }

    public required Trigger Trigger { get; init; }

    public required Parser Parser { get; init; }

    public required CaseFrames? Frames { get; init; }

    public required LogicalForm? Form { get; init; }

    public required Resolver Resolver { get; init; }

    public required Domain Domain { get; init; }

    public required Model? RelevanceModel { get; init; }

    public required IReadOnlyList<Report> Reports { get; init; }

    public required FeatureUses Uses { get; init; }

    /// <summary>The keywords that start a list of words.</summary>
    public required IReadOnlyList<string> ListKeywords { get; init; }

    public required RoleTable Roles { get; init; }

    public required IReadOnlyList<Example> Examples { get; init; }

    /// <summary>The examples without those of the imports, whose outcome the pack may change on purpose.</summary>
    public IEnumerable<Example> OwnExamples =>
        Examples.Where(example => example.Rule.StartsWith($"{Pack.Name}/", StringComparison.Ordinal));

    /// <summary>Those that no article is using.</summary>
    public ConcurrentBag<Workspace> Workspaces { get; } = [];
}
