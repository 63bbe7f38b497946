using System.Text;
using FastusStream.Engine;
using FastusStream.Engine.Records;
using FastusStream.Formats.Muc;

namespace FastusStream.Formats.Tests;

public class Muc4WriterTests
{
    private const int LabelColumn = 4;
    private const int ValueColumn = 36;

    private static readonly Extractor Muc4 = Extractor.Load(["muc4"], new Dictionary<string, string> { ["learned-weights"] = "off" });

    [Fact]
    public void A_template_has_all_its_slots_and_cross_references() => Assert.Equal(
        """
        0.  m-1
        1.  1
        2.  02 MAY 90
        3.  COLOMBIA: MEDELLIN (CITY)
        4.  KIDNAPPING
        5.  ACCOMPLISHED
        6.  *
        7.  *
        8.  TERRORIST ACT
        9.  "ELN GUERRILLAS"
        10. "ELN"
        11. REPORTED AS FACT: "ELN"
        12. *
        13. *
        14. *
        15. *
        16. *
        17. *
        18. "ANA QUIRBA"
        19. "JUDGE": "ANA QUIRBA"
            "FRENCH ENGINEERS"
        20. LEGAL OR JUDICIAL: "ANA QUIRBA"
            CIVILIAN: "FRENCH ENGINEERS"
        21. 1: "ANA QUIRBA"
            2: "FRENCH ENGINEERS"
        22. FRANCE: "FRENCH ENGINEERS"
        23. -
        24. -


        """,
        WithoutLabels(Write("BOGOTA, 3 MAY 90 (WIRE) -- ELN GUERRILLAS KIDNAPPED JUDGE ANA\nQUIRBA AND TWO FRENCH ENGINEERS IN MEDELLIN YESTERDAY.")));

    [CorpusFact]
    public void The_slots_are_labelled_as_in_the_keys()
    {
        var key = File.ReadLines(Directory.GetFiles(Path.Combine(Repository.Shared, "corpora/muc4/dev/keys")).Order().First());

        Assert.Equal(Labels(key), Labels(Write("LIMA, 3 MAY 90 (WIRE) -- REBELS BOMBED A BANK.").Split('\n')));

        static string[] Labels(IEnumerable<string> lines) => [.. lines.Where(line => line is [>= '0' and <= '9', ..]).Take(25).Select(line => line[..ValueColumn])];
    }

    [Fact]
    public void A_message_with_no_incident_has_a_template_of_stars() =>
        Assert.Equal(24, Write("IT RAINED.").Split('\n').Count(line => line.EndsWith(" *", StringComparison.Ordinal)));

    [Theory]
    [InlineData("", "- 03 MAY 90")]
    [InlineData("IN APRIL", "01 APR 90 - 30 APR 90")]
    [InlineData("LAST WEEK", "23 APR 90 - 29 APR 90")]
    public void A_range_of_days_is_written_as_the_keys_write_it(string words, string date) =>
        Assert.Contains($"DATE                  {date}\n", Write($"LIMA, 3 MAY 90 (WIRE) -- REBELS BOMBED A BANK {words}."));

    private static string WithoutLabels(string template) =>
        string.Join('\n', template.Split('\n').Select(line => line.Length == 0 ? line : line[..LabelColumn] + line[ValueColumn..]));

    private static string Write(string text)
    {
        using var output = new MemoryStream();
        new Muc4Writer(output).Write(Muc4.Extract(new Article("m-1", text)));
        return Encoding.UTF8.GetString(output.ToArray());
    }
}
