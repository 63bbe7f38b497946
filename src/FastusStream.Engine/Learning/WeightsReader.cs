using System.Globalization;
using FastusStream.Engine.Packs;
using FastusStream.Engine.Syntax;

namespace FastusStream.Engine.Learning;

/// <summary>Reads a model's file: lines of a weight and a sign, and trees, in which each test stands above its two answers.</summary>
internal sealed class WeightsReader(string file, string text)
{
    /// <summary>The first line of a file. One that lacks it is read as this version.</summary>
    public const string Format = "format 1";

    // No trained tree is nearly so deep, and a deeper one could overflow the stack.
    private const int Deepest = 32;

    private readonly string[] _lines = text.Split('\n');
    private int _at;

    /// <exception cref="PackException">A line is wrong.</exception>
    public Weights Read()
    {
        var (bySign, trees) = ReadParts();
        return new Weights(bySign, trees);
    }

    /// <exception cref="PackException">A line is wrong.</exception>
    public (Dictionary<string, double> BySign, List<Branch> Trees) ReadParts()
    {
        var (bySign, trees) = (new Dictionary<string, double>(), new List<Branch>());
        for (; _at < _lines.Length; _at++)
        {
            if (_lines[_at].StartsWith("if ", StringComparison.Ordinal))
                trees.Add(ReadBranch(0));
            else if (_lines[_at].Split('\t') is [var weight, var sign] && weight is not ['#', ..])
                bySign[sign] = Number(weight);
            else if (_lines[_at].StartsWith("format ", StringComparison.Ordinal) && _lines[_at] != Format)
                throw new Position(file, _at + 1, 1).Error($"These weights are in {_lines[_at]}, and this version reads {Format}. Delete the file and run 'fastus train'.");
            else if (_lines[_at] is not ("" or Format or ['#', ..]))
                throw Error();
        }
        return (bySign, trees);
    }

    private Branch ReadBranch(int depth)
    {
        var line = _at < _lines.Length && depth < Deepest && _lines[_at].AsSpan().IndexOfAnyExcept('\t') == depth ? _lines[_at].AsSpan(depth) : throw Error();
        if (!line.StartsWith("if "))
            return new Branch((float)Number(line));
        var test = line["if ".Length..];
        var mark = test.LastIndexOf(" > ");
        var (sign, limit) = mark < 0 ? (test.ToString(), 0) : (test[..mark].ToString(), Number(test[(mark + " > ".Length)..]));
        _at++;
        var yes = ReadBranch(depth + 1);
        _at++;
        return new Branch((float)limit, sign, yes, ReadBranch(depth + 1));
    }

    private double Number(ReadOnlySpan<char> digits) =>
        double.TryParse(digits, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) && float.IsFinite((float)number) ? number : throw Error();

    private PackException Error() => new Position(file, _at + 1, 1).Error(
        "Expected a weight and a sign, with a tab between them, or an 'if' with two answers indented under it. Mend the line, or delete the file and run 'fastus train'.");
}
