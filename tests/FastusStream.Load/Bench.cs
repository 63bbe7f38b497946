using System.Text.Json;

namespace FastusStream.Load;

/// <summary>What the runs share.</summary>
internal static class Bench
{
    /// <summary>The embedded broker keeps 5 MiB of each, which is room for 100,000 articles of a few kilobytes.</summary>
    public const int Partitions = 96;

    public static TimeSpan Patience { get; } = TimeSpan.FromMinutes(10);

    public static string Article(string[] texts, int number) => JsonSerializer.Serialize(new { id = $"{number}", text = texts[number % texts.Length] });

    /// <summary>Sends the articles numbered from <paramref name="first"/> up to <paramref name="end"/>.</summary>
    public static async Task SendAsync(TestKafka kafka, string[] texts, int first, int end)
    {
        foreach (var chunk in Enumerable.Range(first, end - first).Chunk(10_000))
            await kafka.SendAsync(chunk.Select(number => TestKafka.Record($"{number}", Article(texts, number))));
    }

    /// <summary>Prints a finding, with whether it meets its target.</summary>
    public static bool Report(bool met, string finding)
    {
        Console.WriteLine($"{(met ? "met   " : "MISSED")} {finding}");
        return met;
    }
}
