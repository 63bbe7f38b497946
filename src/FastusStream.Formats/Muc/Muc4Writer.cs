using System.Globalization;
using System.Text;
using FastusStream.Engine.Records;
using FastusStream.Formats.Output;

namespace FastusStream.Formats.Muc;

/// <summary>
/// Writes results in the layout of MUC-4's answer keys. The <c>muc4</c> pack supplies the set-list values; this
/// only arranges them, and ties each to the name or description that it is about.
/// </summary>
internal sealed class Muc4Writer(Stream output) : IRecordWriter<Result>
{
    private const int ValueColumn = 36;

    private static readonly string[] Labels =
    [
        "MESSAGE: ID", "MESSAGE: TEMPLATE",
        "INCIDENT: DATE", "INCIDENT: LOCATION", "INCIDENT: TYPE", "INCIDENT: STAGE OF EXECUTION", "INCIDENT: INSTRUMENT ID", "INCIDENT: INSTRUMENT TYPE",
        "PERP: INCIDENT CATEGORY", "PERP: INDIVIDUAL ID", "PERP: ORGANIZATION ID", "PERP: ORGANIZATION CONFIDENCE",
        "PHYS TGT: ID", "PHYS TGT: TYPE", "PHYS TGT: NUMBER", "PHYS TGT: FOREIGN NATION", "PHYS TGT: EFFECT OF INCIDENT", "PHYS TGT: TOTAL NUMBER",
        "HUM TGT: NAME", "HUM TGT: DESCRIPTION", "HUM TGT: TYPE", "HUM TGT: NUMBER", "HUM TGT: FOREIGN NATION", "HUM TGT: EFFECT OF INCIDENT", "HUM TGT: TOTAL NUMBER",
    ];

    public void Write(Result record)
    {
        if (record.Templates.Count == 0)
            WriteTemplate(record.Article.Id, new IEnumerable<string?>?[Labels.Length - 1]);
        foreach (var (index, template) in record.Templates.Index())
            WriteTemplate(record.Article.Id, [[Number(index + 1)], .. Muc4Slots.Of(template)]);
    }

    private static string Number(int value) => value.ToString(CultureInfo.InvariantCulture);

    /// <summary>A null slot does not apply, and an empty one has no fill.</summary>
    private void WriteTemplate(string id, IEnumerable<string?>?[] slots)
    {
        var text = new StringBuilder();
        foreach (var (number, slot) in slots.Prepend([id]).Index())
        {
            var lead = $"{Number(number) + ".",-4}{Labels[number]}";
            foreach (var fill in slot?.OfType<string>().Distinct().DefaultIfEmpty("-") ?? ["*"])
            {
                text.Append(lead.PadRight(ValueColumn));
                foreach (var c in number == 0 ? fill : fill.ToUpperInvariant())
                    text.Append(char.IsControl(c) || char.IsWhiteSpace(c) ? ' ' : c);
                text.Append('\n');
                lead = "";
            }
        }
        output.Write(Encoding.UTF8.GetBytes(text.Append('\n').ToString()));
    }
}
