using FastusStream.Engine;
using FastusStream.Engine.Packs;
using FastusStream.Engine.Records;
using FastusStream.Workbench.Rules;

namespace FastusStream.Workbench.Suggesting;

/// <summary>Writes the best proposals as a rule file that compiles in the pack, and whose examples pass there.</summary>
/// <param name="extractor">The compiled packs.</param>
/// <param name="domain">The one to suggest for.</param>
/// <param name="top">The most patterns, and the most words.</param>
/// <param name="least">The fewest articles that must speak for a proposal.</param>
internal sealed class Suggester(Extractor extractor, Domain domain, int top, int least)
{
    private const int ExamplesShown = 2;

    /// <summary>Either every sample has a key or none has. One that is too large goes to <paramref name="refused"/>, with the reason.</summary>
    public (List<string> Lines, int Patterns, int Words) Run(IReadOnlyList<Sample> samples, Action<Article, string> refused)
    {
        var grammar = extractor.Grammars.First(each => each.Pack.Name == domain.Pack);
        var survey = new Survey(extractor, grammar);
        var hasKey = samples[0].Key is not null;
        var sightings = samples.AsParallel().AsOrdered().SelectMany(sample => Sightings(survey, sample, refused)).ToList();
        var finder = new PatternFinder(domain, grammar.Table, least);
        var patterns = Verified(Named([.. (hasKey ? finder.FromKey(sightings) : finder.FromSplit(sightings)).Take(2 * top)])).Take(top).ToList();
        var words = new WordFinder(domain, grammar, least).Find(sightings, hasKey).Take(top).ToList();
        return (
        [
            .. patterns.SelectMany(pattern => (string[])[$"# {pattern.Counts}", .. pattern.Lines, .. pattern.Examples.Take(ExamplesShown).Select(example => Yes(pattern, example)), ""]),
            .. words.SelectMany(word => (string[])[$"# {word.Counts}", .. word.Examples.Take(ExamplesShown).Select(example => $"#   {example.Sentence}"), .. word.Lines, ""]),
        ], patterns.Count, words.Count);
    }

    private static List<Sighting> Sightings(Survey survey, Sample sample, Action<Article, string> refused)
    {
        try
        {
            return survey.Of(sample);
        }
        catch (LimitException refusal)
        {
            refused(sample.Article, refusal.Message);
            return [];
        }
    }

    private static string Yes(Proposal pattern, Sighting example) => $"  yes {FeatureNames.Quoted(example.Sentence)} {pattern.Label} {FeatureNames.Quoted(example.Words)}";

    /// <summary>Braces and backslashes mean something in an example.</summary>
    private static bool CanBeQuoted(Sighting example) => !example.Sentence.Any(character => character is '{' or '}' or '\\' || char.IsControl(character));

    /// <summary>A name that is taken gets a number.</summary>
    private List<Proposal> Named(List<Proposal> patterns)
    {
        var taken = RuleSource.In(extractor.Sources.All).Select(rule => $"pattern {rule.Name.Split('/')[^1]}").ToHashSet();
        return patterns.ConvertAll(pattern => pattern with
        {
            Lines = [Enumerable.Range(1, int.MaxValue).Select(number => number == 1 ? pattern.Lines[0] : $"{pattern.Lines[0]}-{number}").First(taken.Add), .. pattern.Lines[1..]],
        });
    }

    /// <summary>A sentence may be parsed otherwise without its article. Such an example is left out, and so is a pattern that has no other.</summary>
    private IEnumerable<Proposal> Verified(List<Proposal> patterns)
    {
        var (lines, lineOf) = (new List<string>(), new Dictionary<(string, Sighting), int>());
        foreach (var pattern in patterns)
        {
            lines.AddRange(pattern.Lines);
            foreach (var example in pattern.Examples.Where(CanBeQuoted))
            {
                lines.Add(Yes(pattern, example));
                lineOf[(pattern.Lines[0], example)] = lines.Count;
            }
        }

        var (sources, file) = (extractor.Sources, $"{Guid.NewGuid():N}.rules");
        var texts = sources.Texts(domain.Pack);
        texts[$"{domain.Pack}/{file}"] = string.Join('\n', lines);
        var trial = new Extractor(new PackSet([.. sources.Requested.Select(pack => pack.Name)], sources.Settings.Overrides, texts));
        var passing = trial.Examples.Where(example => example.Position.File.EndsWith(file, StringComparison.Ordinal) && example.Check(trial) is null).Select(example => example.Position.Line).ToHashSet();
        return patterns.Select(pattern => pattern with { Examples = [.. pattern.Examples.Where(example => passing.Contains(lineOf.GetValueOrDefault((pattern.Lines[0], example))))] })
            .Where(pattern => pattern.Examples.Length > 0);
    }
}
