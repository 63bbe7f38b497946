using FastusStream.Engine.Phrases;
using FastusStream.Engine.Text;

namespace FastusStream.Engine.Values;

/// <summary>Reads a date in its article, where it may count from the date before it, as "a day later" does.</summary>
internal static class DateReader
{
    /// <summary>How many sentences back that date may stand.</summary>
    private const int Reach = 3;

    public static bool CountsFromAnother(Phrase date) => date[Role.Offset] is not null;

    public static DateRange? Read(Phrase date, Sentence sentence, Document document, DateOnly? today)
    {
        if (!CountsFromAnother(date))
            return Dates.Resolve(date, today);
        var basis = DayBefore(date, sentence, document, today) ?? today;
        return basis is { } day ? Dates.Offset(day, date[Role.Offset]!.Value) : null;
    }

    private static DateOnly? DayBefore(Phrase date, Sentence sentence, Document document, DateOnly? today)
    {
        for (var number = sentence.Number; number >= Math.Max(sentence.Number - Reach, 0); number--)
        {
            var groups = document.Sentences[number].Groups;
            for (var i = groups.Length - 1; i >= 0; i--)
            {
                if (groups[i].Last < date.First && !CountsFromAnother(groups[i]) && Dates.Resolve(groups[i], today) is { Days: 1 } day)
                    return day.To;
            }
        }

        return null;
    }
}
