using System.Text;
using FastusStream.Formats.Fields;

namespace FastusStream.Formats.Input;

/// <summary>What a user may say about an input that its content does not.</summary>
internal sealed record ReadSettings
{
    public static ReadSettings Default { get; } = new();

    /// <summary>For text without a byte-order mark. It comes before a declaration, which may be wrong.</summary>
    public Encoding? Encoding { get; init; }

    public FieldNames Fields { get; init; } = FieldNames.Usual;

    public DateOrder DateOrder { get; init; }

    /// <summary>Hears of what was assumed or left out in a record that was read. Without it, no encoding is assumed.</summary>
    public Action<Place, string>? Warn { get; init; }
}
