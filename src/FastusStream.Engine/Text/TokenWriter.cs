using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using FastusStream.Engine.Lexicon;

namespace FastusStream.Engine.Text;

/// <summary>Adds tokens to a list. It looks their words up a batch at a time, so that the trips to memory overlap.</summary>
internal ref struct TokenWriter(List<Token> list, LexemeCache lexemes, Span<(WordCode Code, int Token)> waiting)
{
    public const int Batch = 64;

    private readonly Span<(WordCode Code, int Token)> _waiting = waiting;
    private int _waitingCount;

    // The list is kept longer than what is written until the end.
    private Span<Token> _tokens = CollectionsMarshal.AsSpan(list);
    private int _count = list.Count;

    /// <summary>Its lexeme may not be set yet.</summary>
    public readonly ref Token Last => ref _tokens[_count - 1];

    public void Add(Lexeme lexeme, int start, int end, Shape shape) => Add(start, end, shape).Lexeme = lexeme;

    /// <summary>The code must be exact.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(WordCode code, int start, int end, Shape shape)
    {
        if (_waitingCount == Batch)
            LookUp();
        lexemes.Expect(code);
        _waiting[_waitingCount++] = (code, _count);
        Add(start, end, shape);
    }

    public void Finish()
    {
        LookUp();
        CollectionsMarshal.SetCount(list, _count);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ref Token Add(int start, int end, Shape shape)
    {
        if (_count == _tokens.Length)
            Lengthen();
        ref var token = ref _tokens[_count++];
        (token.Start, token.End, token.Shape, token.ToParent, token.Relation) = (start, end, shape, 0, 0);
        return ref token;
    }

    private void Lengthen()
    {
        CollectionsMarshal.SetCount(list, _count + Batch);
        _tokens = CollectionsMarshal.AsSpan(list);
    }

    private void LookUp()
    {
        foreach (var (code, _) in _waiting[.._waitingCount])
            lexemes.ExpectEntry(code);
        foreach (var (code, token) in _waiting[.._waitingCount])
            Prefetch.Object(_tokens[token].Lexeme = lexemes[code]);
        _waitingCount = 0;
    }
}
