using FastusStream.Engine.Features;
using FastusStream.Engine.Patterns;
using FastusStream.Engine.Phrases;
using FastusStream.Engine.Text;

namespace FastusStream.Engine.Learning;

/// <summary>How a document's sentences hang together by their words. It gives only numbers, so it may compare names.</summary>
internal sealed class Cohesion
{
    private const double MostOverlap = 3;

    private readonly Dictionary<(int, int), double> _overlaps = [];
    private readonly Document _document;
    private readonly HashSet<string>[] _lemmas;
    private readonly Dictionary<string, int> _spread = [];
    private readonly int[] _paragraphs;
    private readonly int?[] _newPlaces;

    public Cohesion(Document document)
    {
        (_document, _lemmas, _paragraphs) = (document, new HashSet<string>[document.Sentences.Count], new int[document.Sentences.Count]);
        _newPlaces = new int?[document.Sentences.Count];
        foreach (var sentence in document.Sentences)
        {
            var lemmas = _lemmas[sentence.Number] = [];
            foreach (ref readonly var token in document.Tokens[sentence.First..sentence.End])
            {
                if (!token.Lexeme.Lower.Has(BuiltIn.Punctuation) && lemmas.Add(token.Lexeme.Lemma))
                    _spread[token.Lexeme.Lemma] = _spread.GetValueOrDefault(token.Lexeme.Lemma) + 1;
            }
            if (sentence.Number > 0)
                _paragraphs[sentence.Number] = _paragraphs[sentence.Number - 1] + (document.Tokens[sentence.First].Is(Shape.StartsParagraph) ? 1 : 0);
        }
    }

    public int ParagraphsBetween(Sentence one, Sentence other) => Math.Abs(_paragraphs[one.Number] - _paragraphs[other.Number]);

    /// <summary>The fewest paragraphs from a sentence to one that reports an incident.</summary>
    public int ParagraphsBetween(Sentence sentence, Incident incident) =>
        incident.Around(sentence) is var (before, after) ? Math.Min(ParagraphsBetween(sentence, before), ParagraphsBetween(sentence, after)) : 0;

    /// <summary>The most that a sentence has in common with one of the others, itself aside.</summary>
    public double Overlap(Sentence sentence, List<Sentence> others) => others.Take(Limits.FillWindow).Max(other => other == sentence ? 0 : Overlap(sentence.Number, other.Number));

    /// <summary>Whether a sentence has the head of one of a fill's mentions, or a word of its name.</summary>
    public bool Echoes(Sentence sentence, Filler filler)
    {
        if (filler.Name is not { } name)
            return HasHead(sentence, filler.Mentions);
        for (var at = name.First; at <= name.Last; at++)
        {
            if ((at == name.Head || !_document.Tokens[at].Lexeme.Lower.Has(BuiltIn.Common)) && Has(sentence, at))
                return true;
        }
        return false;
    }

    public bool Echoes(List<Sentence> sentences, Filler filler)
    {
        foreach (var sentence in sentences)
        {
            if (Echoes(sentence, filler))
                return true;
        }
        return false;
    }

    /// <summary>The towns and regions that a sentence names, and no other does.</summary>
    public int NewPlaces(Sentence sentence) => _newPlaces[sentence.Number] ??=
        sentence.Groups.Count(group => _document.Tokens[group.Head].Lexeme.Places is [{ IsNation: false }, ..] && group[Role.Name] is not null && Spread(group) == 1);

    /// <summary>The number of sentences that have a phrase's head word.</summary>
    public int Spread(Phrase phrase) => _spread.GetValueOrDefault(_document.Tokens[phrase.Head].Lexeme.Lemma);

    /// <summary>Each shared word counts for less the more sentences have it.</summary>
    private double Overlap(int one, int other)
    {
        if (_overlaps.TryGetValue((one, other), out var sum))
            return sum;
        foreach (var lemma in _lemmas[one])
            sum += _lemmas[other].Contains(lemma) && (double)_spread[lemma] is var spread ? 2 / (spread * spread) : 0;
        return _overlaps[(one, other)] = Math.Min(MostOverlap, sum);
    }

    private bool HasHead(Sentence sentence, List<Phrase> mentions)
    {
        foreach (var mention in mentions)
        {
            if (Has(sentence, mention.Head))
                return true;
        }
        return false;
    }

    private bool Has(Sentence sentence, int token) => _lemmas[sentence.Number].Contains(_document.Tokens[token].Lexeme.Lemma);
}
