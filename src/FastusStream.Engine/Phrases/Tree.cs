using FastusStream.Engine.Text;

namespace FastusStream.Engine.Phrases;

/// <summary>
/// The dependency trees of a document's sentences, which are kept on its tokens. When a rule takes a phrase out of
/// sight, that phrase's head hangs under the head that stays. A tree never has a cycle.
/// </summary>
internal readonly ref struct Tree(Span<Token> tokens)
{
    public const int NoParent = -1;

    /// <summary>The relation of a dependent that its rule did not label.</summary>
    public const Role Unnamed = Role.Head;

    private readonly Span<Token> _tokens = tokens;

    public int ParentOf(int token) => _tokens[token].ToParent is not 0 and var way ? token + way : NoParent;

    public Role RelationOf(int token) => (Role)_tokens[token].Relation;

    /// <summary>Does nothing if that would make a cycle.</summary>
    public void Hang(int token, int parent, Role relation)
    {
        for (var above = parent; above != NoParent; above = ParentOf(above))
        {
            if (above == token)
                return;
        }
        (_tokens[token].ToParent, _tokens[token].Relation) = ((short)(parent - token), (ushort)relation);
    }
}
