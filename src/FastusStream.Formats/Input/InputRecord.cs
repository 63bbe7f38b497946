using FastusStream.Engine.Records;

namespace FastusStream.Formats.Input;

/// <summary>One record of an input: an article, or the reason why it is none.</summary>
internal readonly record struct InputRecord(Place Place, Article? Article, string? Error)
{
    public static InputRecord Bad(Place place, string error) => new(place, null, error);

    /// <summary>Runs a parser, so that its refusal spoils this record alone.</summary>
    public static InputRecord Parse(Place place, Func<Article> parse)
    {
        try
        {
            return new(place, parse(), null);
        }
        catch (InvalidDataException refusal)
        {
            return Bad(place, refusal.Message);
        }
    }

    /// <summary>Turns a failure to read a file into a last, bad record of that file.</summary>
    public static IEnumerable<InputRecord> Guarded(string path, IEnumerable<InputRecord> records)
    {
        using var reader = records.GetEnumerator();
        while (true)
        {
            InputRecord record;
            try
            {
                if (!reader.MoveNext())
                    yield break;
                record = reader.Current;
            }
            catch (Exception failure) when (failure is IOException or InvalidDataException or UnauthorizedAccessException)
            {
                record = Bad(new Place(path), failure.Message);
            }

            yield return record;
        }
    }
}

/// <summary>Where a record starts. Lines count from 1, and 0 stands for the whole file.</summary>
internal readonly record struct Place(string File, long Line = 0)
{
    public override string ToString() => Line > 0 ? $"{File}:{Line}" : File;
}
