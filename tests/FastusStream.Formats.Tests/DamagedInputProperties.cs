using System.Text;
using CsCheck;
using FastusStream.Formats.Input;

namespace FastusStream.Formats.Tests;

public class DamagedInputProperties
{
    private static readonly Gen<byte[]> Insertion = Gen.OneOf(
        Gen.Byte.Array[0, 4],
        Gen.OneOf(
            "<", ">", "</", "/>", "<![CDATA[", "]]>", "<!--", "<!ENTITY a '&a;'>", "&a;", "&#0;", "&#xFFFFFF;", "\"", "'", "\\", "\\ud800", "\n", "\r", "\t", ",", ";", "{", "}", "[", "]",
            "<item>", "<entry>", "<REUTERS>", "<table>", "<svg>", "<frameset>", "<template>", "<link>//[</link>", " xml:base='x:'", "99999999999", "+99:99", "null", "💥", "\uFEFF")
            .Select(Encoding.UTF8.GetBytes));

    /// <summary>Set FASTUS_TEST_ROUNDS for a longer search.</summary>
    private static readonly int Rounds = int.TryParse(Environment.GetEnvironmentVariable("FASTUS_TEST_ROUNDS"), out var rounds) ? rounds : 300;

    public static TheoryData<string> Files => EveryFormatTests.Files;

    [Theory]
    [MemberData(nameof(Files))]
    public async Task Any_damage_gives_articles_or_errors_however_the_bytes_arrive(string file)
    {
        var sample = await File.ReadAllBytesAsync(Reading.Samples.Single(path => Path.GetFileName(path) == file));
        var edits = Gen.Select(Gen.Int[0, sample.Length], Gen.OneOf(Gen.Const(0), Gen.Int[0, 40]), Insertion).Array[1, 6];
        var random = new PCG(1, 1992);

        for (var round = 0; round < Rounds; round++)
        {
            var bytes = sample.ToList();
            foreach (var (place, removed, inserted) in edits.Generate(random, null, out _))
            {
                var at = Math.Min(place, bytes.Count);
                bytes.RemoveRange(at, Math.Min(removed, bytes.Count - at));
                bytes.InsertRange(at, inserted);
            }

            // The time limit only turns a hang into a failure.
            await Task.Run(() => Check([.. bytes])).WaitAsync(TimeSpan.FromMinutes(1));
        }
    }

    private static void Check(byte[] bytes)
    {
        var records = new Reading(bytes).Records;

        Assert.All(records, record => Assert.True(record.Article is { Id.Length: > 0 } ^ record.Error is { Length: > 0 }));
        Assert.Equal(records, ArticleReader.Read(new Trickle(bytes), "news", new() { Warn = (_, _) => { } }));
    }

    private sealed class Trickle(byte[] bytes) : ForwardStream
    {
        private readonly MemoryStream whole = new(bytes);

        public override int Read(Span<byte> buffer) => whole.Read(buffer[..Math.Min(buffer.Length, 3)]);
    }
}
