using FastusStream.Engine.Automata;
using FastusStream.Engine.Features;
using FastusStream.Engine.Phrases;
using FastusStream.Engine.Text;
using FastusStream.Engine.Values;

namespace FastusStream.Engine.Patterns;

/// <summary>
/// Links pronouns, short names and definite descriptions to earlier mentions. As in FASTUS, the search goes from
/// left to right within a sentence, which favours subjects, and from the nearest sentence backwards.
/// </summary>
internal sealed class Resolver
{
    private readonly FeatureTable _table;
    private readonly Alphabet _alphabet;
    private readonly (Reference Rule, int Mention, int[] Antecedents)[] _rules;
    private readonly int _anyMention;

    public Resolver(FeatureTable table, IReadOnlyList<Reference> rules)
    {
        _table = table;
        _alphabet = new Alphabet(table);
        _rules = [.. rules.Select(rule => (rule, _alphabet.Add(rule.Mention), rule.Antecedents.Select(_alphabet.Add).ToArray()))];
        _anyMention = _alphabet.Add(new FeatureTest.Any([.. rules.Select(rule => rule.Mention)]));
    }

    public IEnumerable<Reference> Rules => _rules.Select(each => each.Rule);

    public void Run(Document document)
    {
        var parsed = document.Sentences.FindAll(sentence => sentence.IsSelected);
        for (var at = 0; at < parsed.Count; at++)
        {
            foreach (var mention in parsed[at].Groups)
            {
                if (!_alphabet.Of(mention)[_anyMention])
                    continue;
                foreach (var (rule, test, antecedents) in _rules)
                {
                    if (_alphabet.Of(mention)[test] && Find(rule, antecedents, mention, parsed, at, document) is { } antecedent)
                    {
                        Join(rule, mention, antecedent, document);
                        break;
                    }
                }
            }
        }
    }

    public static bool Agree(Agreement agreement, Phrase mention, Phrase candidate, Document document) => agreement switch
    {
        Agreement.Head => Mentions.HeadWord(mention, document) == Mentions.HeadWord(candidate, document),
        Agreement.Name => mention[Role.Name] is { } name && candidate[Role.Name] is { } other && Mentions.NamesAgree(name, other, document),
        _ => true,
    };

    /// <summary>In "the man shot him", the two are different people. In "the man said he left", they need not be.</summary>
    private static bool ShareClause(Phrase mention, Phrase candidate, Sentence sentence) =>
        Array.Exists(sentence.Groups, group => group.Features.Has(BuiltIn.Clause) && (group[Role.Subject] == candidate || group[Role.Object] == candidate) && group.LinksTo(mention));

    private static bool HasOtherName(Phrase candidate, Phrase? name, Document document) => name is not null && NameOf(candidate) is { } other && !Mentions.NamesAgree(name, other, document);

    private static Phrase? NameOf(Phrase phrase) => phrase[Role.Name] ?? Mentions.Of(phrase).Find(mention => mention[Role.Name] is not null)?[Role.Name];

    private Phrase? Find(Reference rule, int[] tests, Phrase mention, List<Sentence> parsed, int at, Document document)
    {
        var name = mention[Role.Same] is null ? null : NameOf(mention);
        foreach (var test in tests)
        {
            for (var back = at; back >= 0 && at - back <= Limits.ReferenceWindow && parsed[at].Number - parsed[back].Number <= rule.Within; back--)
            {
                foreach (var candidate in parsed[back].Groups)
                {
                    if (candidate.Last < mention.First && _alphabet.Of(candidate)[test] && Agree(rule.Agreement, mention, candidate, document)
                        && !(back == at && (candidate.LinksTo(mention) || ShareClause(mention, candidate, parsed[at]))) && !HasOtherName(candidate, name, document))
                        return candidate;
                }
            }
        }
        return null;
    }

    private void Join(Reference rule, Phrase mention, Phrase antecedent, Document document)
    {
        document.Observer?.Resolved(rule.Name, mention, antecedent, document);

        // A pronoun tells nothing of its antecedent, unless a rule has tied it to a name.
        if (!mention.Features.Has(BuiltIn.Pronoun) || mention[Role.Same]?[Role.Name] is not null)
            antecedent.Add(Role.Same, mention, document.Workspace);
        mention.Add(Role.Same, antecedent, document.Workspace);
        var features = document.Workspace.NewSet(mention.Features);
        features.Draft.Add(antecedent.Features.Bits, _table.Tags.Bits, inverted: true);
        rule.Edit.ApplyTo(ref features.Draft);
        mention.Features = features;
    }
}
