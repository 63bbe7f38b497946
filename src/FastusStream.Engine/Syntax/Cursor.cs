using System.Globalization;
using FastusStream.Engine.Packs;

namespace FastusStream.Engine.Syntax;

/// <summary>Reads along one line of a statement. What it cannot take is an error at that place.</summary>
internal sealed class Cursor(List<Atom> atoms, int index)
{
    public Atom Next => Peek(0);

    public bool AtEnd => index >= atoms.Count;

    /// <summary>Takes the rest of the line, to be read later.</summary>
    public Cursor Rest()
    {
        var rest = new Cursor(atoms, index);
        index = atoms.Count;
        return rest;
    }

    public Atom Peek(int ahead)
    {
        if (index + ahead < atoms.Count)
            return atoms[index + ahead];
        var last = atoms[^1];
        var width = last.Text.Length + (last.Kind == AtomKind.Quoted ? 2 : 0);
        return new Atom(AtomKind.End, "", last.Position with { Column = last.Position.Column + width });
    }

    public Atom Take() => AtEnd ? Next : atoms[index++];

    public bool Take(string text)
    {
        var found = Next.Is(text);
        if (found)
            index++;
        return found;
    }

    public void Expect(string text)
    {
        if (!Take(text))
            throw Expected($"'{text}'");
    }

    public void ExpectEnd()
    {
        if (!AtEnd)
            throw Expected("the end of the line");
    }

    public Atom Name(string what) => Next.Kind == AtomKind.Name ? Take() : throw Expected(what);

    public Atom Quoted(string what) => Next.Kind == AtomKind.Quoted ? Take() : throw Expected($"{what} in double quotes");

    /// <summary>A word, with or without quotes.</summary>
    public Atom Word(string what) => Next.Kind is AtomKind.Name or AtomKind.Quoted ? Take() : throw Expected(what);

    public Atom CapitalizedName(string what) => Next.IsCapitalized ? Take() : throw Expected($"{what}, which begins with a capital");

    public string OneOf(string what, params string[] choices)
    {
        var atom = Next.Kind is AtomKind.Name or AtomKind.Mark ? Take() : throw Expected($"one of {string.Join(", ", choices)}");
        return choices.Contains(atom.Text) ? atom.Text : throw atom.Position.Unknown(what, atom.Text, choices);
    }

    public double Number(string what, double least = double.MinValue, double most = double.MaxValue)
    {
        var atom = Next.Kind == AtomKind.Number ? Take() : throw Expected(what);
        var value = double.Parse(atom.Text, CultureInfo.InvariantCulture);
        return value >= least && value <= most ? value
            : throw atom.Position.Error(FormattableString.Invariant($"Expected {what} from {least} to {most}, but found {atom.Text}."));
    }

    public PackException Expected(string what) => Next.Position.Error($"Expected {what}, but found {Next}.");
}
