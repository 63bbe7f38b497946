using System.Text;
using FastusStream.Engine;
using FastusStream.Engine.Records;
using FastusStream.Formats.Muc;

namespace FastusStream.Formats.Tests;

public class Muc4WriterTests
{
    private static readonly Extractor Muc4 = Extractor.Load(["muc4"], new Dictionary<string, string> { ["learned-weights"] = "off" });

    [Fact]
    public void A_template_has_all_its_slots_and_cross_references() => Assert.Equal(
        """
        0.  MESSAGE: ID                     m-1
        1.  MESSAGE: TEMPLATE               1
        2.  INCIDENT: DATE                  02 MAY 90
        3.  INCIDENT: LOCATION              COLOMBIA: MEDELLIN (CITY)
        4.  INCIDENT: TYPE                  KIDNAPPING
        5.  INCIDENT: STAGE OF EXECUTION    ACCOMPLISHED
        6.  INCIDENT: INSTRUMENT ID         *
        7.  INCIDENT: INSTRUMENT TYPE       *
        8.  PERP: INCIDENT CATEGORY         TERRORIST ACT
        9.  PERP: INDIVIDUAL ID             "ELN GUERRILLAS"
        10. PERP: ORGANIZATION ID           "ELN"
        11. PERP: ORGANIZATION CONFIDENCE   REPORTED AS FACT: "ELN"
        12. PHYS TGT: ID                    *
        13. PHYS TGT: TYPE                  *
        14. PHYS TGT: NUMBER                *
        15. PHYS TGT: FOREIGN NATION        *
        16. PHYS TGT: EFFECT OF INCIDENT    *
        17. PHYS TGT: TOTAL NUMBER          *
        18. HUM TGT: NAME                   "ANA QUIRBA"
        19. HUM TGT: DESCRIPTION            "JUDGE": "ANA QUIRBA"
                                            "FRENCH ENGINEERS"
        20. HUM TGT: TYPE                   LEGAL OR JUDICIAL: "ANA QUIRBA"
                                            CIVILIAN: "FRENCH ENGINEERS"
        21. HUM TGT: NUMBER                 1: "ANA QUIRBA"
                                            2: "FRENCH ENGINEERS"
        22. HUM TGT: FOREIGN NATION         FRANCE: "FRENCH ENGINEERS"
        23. HUM TGT: EFFECT OF INCIDENT     -
        24. HUM TGT: TOTAL NUMBER           -


        """,
        Write("BOGOTA, 3 MAY 90 (WIRE) -- ELN GUERRILLAS KIDNAPPED JUDGE ANA\nQUIRBA AND TWO FRENCH ENGINEERS IN MEDELLIN YESTERDAY."));

    [Fact]
    public void A_message_with_no_incident_has_a_template_of_stars() =>
        Assert.Equal(24, Write("IT RAINED.").Split('\n').Count(line => line.EndsWith(" *", StringComparison.Ordinal)));

    [Theory]
    [InlineData("", "- 03 MAY 90")]
    [InlineData("IN APRIL", "01 APR 90 - 30 APR 90")]
    [InlineData("LAST WEEK", "23 APR 90 - 29 APR 90")]
    public void A_range_of_days_is_written_as_the_keys_write_it(string words, string date) =>
        Assert.Contains($"DATE                  {date}\n", Write($"LIMA, 3 MAY 90 (WIRE) -- REBELS BOMBED A BANK {words}."));

    private static string Write(string text)
    {
        using var output = new MemoryStream();
        new Muc4Writer(output).Write(Muc4.Extract(new Article("m-1", text)));
        return Encoding.UTF8.GetString(output.ToArray());
    }
}
