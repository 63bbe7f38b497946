using System.Runtime.CompilerServices;
using FastusStream.Engine.Lexicon;

namespace FastusStream.Engine.Text;

/// <summary>How a token is written and where it stands. Each flag up to <see cref="Headline"/> is also a feature.</summary>
[Flags]
internal enum Shape : ushort
{
    None = 0,
    Capitalized = 1 << 0,
    Upper = 1 << 1,
    Joined = 1 << 2,
    AfterHyphen = 1 << 3,
    BeforeHyphen = 1 << 4,
    Dotted = 1 << 5,
    Caseless = 1 << 6,
    First = 1 << 7,
    Headline = 1 << 8,
    HasLowerCase = 1 << 9,
    StartsParagraph = 1 << 10,

    /// <summary>A mark that can end a sentence.</summary>
    Stop = 1 << 11,
}

/// <summary>A word, number, mark or term. Offsets are in UTF-16 units of its zone, end exclusive.</summary>
internal struct Token(Lexeme lexeme, int start, int end, Shape shape)
{
    public Lexeme Lexeme = lexeme;
    public int Start = start;
    public int End = end;
    public Shape Shape = shape;

    // Its place in the dependency tree, which fits in what would be padding. See Phrases.Tree.
    public short ToParent;
    public ushort Relation;

    /// <summary>Copies a token that is in no tree yet, with more flags. A field at a time is quicker than the whole.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Set(in Token other, Shape more) => (Lexeme, Start, End, Shape) = (other.Lexeme, other.Start, other.End, other.Shape | more);

    public readonly bool Is(Shape any) => (Shape & any) != 0;

    /// <summary>Whether the way it is written allows it to be a name.</summary>
    public readonly bool MayBeName => Is(Shape.Capitalized | Shape.Caseless);
}
