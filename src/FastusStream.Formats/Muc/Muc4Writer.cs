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

    public void Write(Result record)
    {
        if (record.Templates.Count == 0)
            WriteTemplate(record.Article.Id, new IEnumerable<string>?[Muc4Slots.Labels.Length - 1]);
        foreach (var (index, template) in record.Templates.Index())
            WriteTemplate(record.Article.Id, [[Number(index + 1)], .. Muc4Slots.Of(template).Select(lines => lines?.Select(line => line.Text))]);
    }

    private static string Number(int value) => value.ToString(CultureInfo.InvariantCulture);

    /// <summary>A null slot does not apply, and an empty one has no fill.</summary>
    private void WriteTemplate(string id, IEnumerable<string>?[] slots)
    {
        var text = new StringBuilder();
        foreach (var (number, slot) in slots.Prepend([id]).Index())
        {
            var lead = $"{Number(number) + ".",-4}{Muc4Slots.Labels[number]}";
            foreach (var fill in slot?.DefaultIfEmpty("-") ?? ["*"])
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
