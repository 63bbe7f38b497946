using System.CommandLine;
using FastusStream.Cli.Shell;
using FastusStream.Formats.Fields;
using FastusStream.Formats.Input;

namespace FastusStream.Cli.Settings;

/// <summary>What a user may say about articles that their content does not.</summary>
internal sealed class ReadOptions
{
    private readonly Option<string> encoding = new("--encoding")
    {
        Description = "The encoding of input that has no byte-order mark and is not UTF-8, such as windows-1251.",
        HelpName = "NAME",
    };

    private readonly PairsOption fields = new("--field", separator: '-')
    {
        Description = "The column or key that holds a field, as in text=story. May be repeated.",
        HelpName = "FIELD=NAME",
    };

    private readonly Option<string> dateOrder =
        new Option<string>("--date-order") { Description = "Whether 03/04/2026 has the day or the month first." }.OneOf("dmy", "mdy");

    public ReadOptions(Command command)
    {
        command.Add(encoding);
        command.Add(fields);
        command.Add(dateOrder);
    }

    /// <exception cref="UsageException">The encoding or a field does not exist.</exception>
    public ReadSettings Read(ParseResult call) => new()
    {
        Encoding = call.GetValue(encoding) is { } name
            ? Utf8Input.Named(name) ?? throw new UsageException($"--encoding: '{name}' is unknown. Use a name such as windows-1252, iso-8859-2 or shift_jis.")
            : null,
        Fields = fields.Read(call) is { Count: > 0 } pairs ? new(pairs.Select(Mapping).DistinctBy(pair => pair.Field).ToDictionary()) : FieldNames.Usual,
        DateOrder = call.GetValue(dateOrder) switch { "dmy" => DateOrder.DayFirst, "mdy" => DateOrder.MonthFirst, _ => DateOrder.Unknown },
    };

    /// <summary>The pair may be written either way round, as long as one side is a field.</summary>
    private static (ArticleField Field, string Name) Mapping(KeyValuePair<string, string> pair) =>
        Field(pair.Key) is { } field ? (field, pair.Value)
        : Field(pair.Value) is { } reversed ? (reversed, pair.Key)
        : throw new UsageException($"--field: '{pair.Key}' is no field. The fields are {string.Join(", ", Enum.GetNames<ArticleField>()).ToLowerInvariant()}.");

    private static ArticleField? Field(string name) => name.All(char.IsLetter) && Enum.TryParse<ArticleField>(name, ignoreCase: true, out var field) ? field : null;
}
