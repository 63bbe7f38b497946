namespace FastusStream.Engine.Text.Cleaning;

/// <summary>Finds how far a picture's credit runs: "Photo: Ana Ruiz", "Ana Ruiz/AFP/Getty Images", "[Ana Ruiz/Reuters]".</summary>
internal sealed class Credits(Labels labels)
{
    private const int LongestCredit = 120;
    private const int WordsOfName = 2;

    /// <summary>The end of the credit that this bracket opens, or -1. An agency alone in round brackets belongs to a dateline.</summary>
    public int BracketedEnd(string text, int open)
    {
        var close = text.Find(text[open] == '[' ? "]" : ")", open, LongestCredit);
        if (close < 0 || text.At(text.SkipSpaces(close + 1)).IsDash())
            return -1;
        var mayNameAgency = text[open] == '[' || text.AsSpan(open..close).Contains('/');
        var isCredit = labels.OccursIn(text, open + 1, close, LabelKind.Credit)
            || (mayNameAgency && labels.OccursIn(text, open + 1, close, LabelKind.Agency));
        return isCredit ? close + 1 : -1;
    }

    /// <summary>The end of the names after a label such as "Photo:", or -1 if none follow.</summary>
    public int LabelledEnd(string text, int labelEnd)
    {
        var start = text.SkipSpaces(labelEnd);
        var names = ReadNames(text, start);
        if (names.End == start)
            return -1;
        if (text.EndsLine(names.End) || text.At(names.End) == '.')
            return text.At(names.End) == '.' ? names.End + 1 : names.End;
        var end = names.AgencyEnd >= 0 ? names.AgencyEnd : names.FirstNameEnd;
        return text.WordAfter(end).IsLowerCase() && names.AgencyEnd < 0 ? -1 : end;
    }

    /// <summary>The end of a credit with no label that starts a sentence here, or -1.</summary>
    public int UnlabelledEnd(string text, int start)
    {
        var agencyEnd = labels.End(text, start, LabelKind.Agency);
        if (agencyEnd >= 0 && (char.IsUpper(text.At(agencyEnd)) || (text.StartsLine(start) && text.EndsLine(agencyEnd))))
            return agencyEnd;

        // Most sentences are turned away by their second word.
        var second = text.Skip(start, IsInName) + 1;
        var hasSlash = text.At(second - 1) == '/' || text.At(text.Skip(second, IsInName)) == '/';
        if (!hasSlash && !char.IsUpper(text.At(second)) && labels.End(text, second, LabelKind.Joiner) < 0)
            return -1;
        var names = ReadNames(text, start);
        if (names.AgencyEnd < 0 || !names.IsJoined)
            return -1;
        if (text.EndsLine(names.End))
            return names.End;
        var next = text.At(text.SkipSpaces(names.AgencyEnd));
        return char.IsUpper(next) || char.IsDigit(next) || next is '"' or '“' or '‘' ? names.AgencyEnd : -1;
    }

    private static bool IsInName(char c) => char.IsLetterOrDigit(c) || c is '-' or '\'' or '’' or '©';

    /// <summary>Reads names that are joined by spaces, commas, slashes and joiners.</summary>
    private Names ReadNames(string text, int start)
    {
        var names = new Names(start, start, -1, false);

        // The words read since the last slash, and whether the part before that slash was an agency.
        var (wordsOfPart, followsAgency) = (0, false);
        for (var at = start; at - start < LongestCredit;)
        {
            var agencyEnd = wordsOfPart == 0 ? labels.End(text, at, LabelKind.Agency) : -1;
            var end = agencyEnd >= 0 ? agencyEnd : text.Skip(at, IsInName);
            end += end == at + 1 && text.At(end) == '.' ? 1 : 0;
            if (end == at || (agencyEnd < 0 && char.IsLower(text[at]) && text.At(at - 1) != '/' && text.At(end) != '/'))
                break;
            wordsOfPart += agencyEnd >= 0 ? WordsOfName : 1;
            names = names with
            {
                End = end,
                FirstNameEnd = wordsOfPart <= WordsOfName && !names.IsJoined ? end : names.FirstNameEnd,
                AgencyEnd = agencyEnd >= 0 || (followsAgency && wordsOfPart <= WordsOfName) ? end : names.AgencyEnd,
            };

            var next = text.SkipSpaces(end);
            var joinerEnd = text.At(next) is '/' or ',' ? next + 1 : labels.End(text, next, LabelKind.Joiner);
            if (joinerEnd < 0 && next == end)
                break;
            if (joinerEnd >= 0)
            {
                var isComma = text[next] == ',';
                (wordsOfPart, followsAgency) = (0, names.AgencyEnd == end && !isComma);
                names = names with { IsJoined = names.IsJoined || !isComma };
            }
            at = text.SkipSpaces(Math.Max(next, joinerEnd));
        }
        return names;
    }

    /// <param name="End">The end of them all.</param>
    /// <param name="FirstNameEnd">The end of as many words as one person's name has.</param>
    /// <param name="AgencyEnd">The end of the last agency, or of the name that follows it after a slash. -1 if there is no agency.</param>
    /// <param name="IsJoined">Whether there is a slash or a joiner among them.</param>
    private readonly record struct Names(int End, int FirstNameEnd, int AgencyEnd, bool IsJoined);
}
