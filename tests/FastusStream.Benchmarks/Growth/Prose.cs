using FastusStream.Engine.Records;

namespace FastusStream.Benchmarks.Growth;

/// <summary>Invented articles of any size, each shaped to strain one part of the engine.</summary>
internal static class Prose
{
    private const string Opening = "Gunmen kidnapped the mayor, Ana Ruiz, in Lima on Friday. ";

    private static readonly string[] Syllables = ["ba", "ke", "lo", "mu", "ri", "za", "vo", "ne", "di", "gu"];
    private static readonly string[] Towns = ["Lima", "Cali", "Quito", "Cusco", "Medellin", "Arequipa", "Santiago"];
    private static readonly string[] Things = ["bank", "bridge", "school", "hospital", "bus", "church", "embassy"];

    /// <summary>Articles of so many sentences, with one event or none. A word of violence in a sentence has it parsed.</summary>
    public static (string Shape, Func<int, string> Text)[] Articles { get; } =
    [
        ("no event", count => Repeat(count, i => $"Prices in {Town(i)} rose by {i} percent last year. ")),
        ("many names", count => Opening + Repeat(count, i => $"Ana Ruiz met Pedro {Name(i)} of the {Name(i + 1)} Union in {Town(i)}, and denied any attack. ")),
        ("many namesakes", count => Opening + Repeat(count, i => $"Dr. {Name(i)} Ruiz wrote to Ruiz and to the National {Name(i)} Front (N{Name(i)[0]}F) about the killing. ")),
        ("many pronouns", count => Opening + Repeat(count, _ => "She told them that he had seen it, and they thanked her for ending the attack. ")),
        ("many dates and places", count => Opening + Repeat(count, i => $"On {(i % 28) + 1} March Ruiz fled the shooting in {Town(i)} for {Town(i + 3)}, Peru. ")),
        ("denied events", count => Opening + Repeat(count, i => $"Nobody knows whether rebels could ever attack the {Thing(i)}. ")),
    ];

    /// <summary>Articles of so many incidents.</summary>
    public static (string Shape, Func<int, string> Text)[] Incidents { get; } =
    [
        ("one event, repeated", count => Repeat(count, _ => "Rebels bombed the bank in Lima. ")),
        ("one event, new victims", count => "A bomb exploded in Lima. " + Repeat(count, i => $"The blast killed Pedro {Name(i)}. ")),
        ("one event, by pronouns", count => Opening + Repeat(count, _ => "They kidnapped her there. ")),
        ("apart by victim", count => Repeat(count, i => $"Gunmen kidnapped Pedro {Name(i)}. ")),
        ("apart by all", count => Repeat(count, i => $"The {Name(i)} Front bombed a {Thing(i)} in {Town(i / 7)} on {(i % 28) + 1} March, killing {i + 2} farmers. ")),
    ];

    /// <summary>Sentences of about so many words.</summary>
    public static (string Shape, Func<int, string> Text)[] Sentences { get; } =
    [
        ("a list of names", words => $"Gunmen killed {Repeat((words - 5) / 2, i => $"Pedro {Name(i)}, ")}and Ana Ruiz. "),
        ("a list of things", words => $"Rebels bombed {Repeat((words - 5) / 2, i => $"a {Thing(i)}, ")}and a house. "),
        ("a list of places", words => $"Rebels bombed banks in {Repeat(words - 6, i => $"{Town(i)}, ")}and Bogota. "),
        ("prepositions", words => $"Rebels bombed a bank {Repeat((words - 4) / 3, i => $"{(i % 2 == 0 ? "near" : "of")} the {Thing(i)} ")}. "),
        ("joined clauses", words => $"{Repeat((words - 4) / 5, i => $"Rebels bombed a {Thing(i)} and ")}gunmen killed a farmer. "),
        ("joined verbs", words => $"Rebels {Repeat((words - 5) / 3, i => $"burned a {Thing(i)}, ")}and killed a farmer. "),
        ("nested reports", words => $"Police {Repeat((words - 5) / 3, _ => "said that officials ")}killed a farmer there. "),
        ("relative clauses", words => $"Gunmen killed a man {Repeat((words - 4) / 4, _ => "who saw a woman ")}. "),
        ("adjectives", words => $"Gunmen killed a {Repeat((words - 4) / 2, _ => "young local ")}farmer. "),
        ("capitals", words => $"Gunmen killed {Repeat(words - 2, i => $"{Name(i)} ")}. "),
        ("a table", words => $"Rebels killed {Repeat((words - 3) / 2, i => $"{i},500 {Town(i)} ")}farmers. "),
    ];

    public static Article Of(string text) => new("growth", text) { Published = new DateTimeOffset(2026, 3, 30, 0, 0, 0, default) };

    public static string Repeat(int count, Func<int, string> part) => string.Concat(Enumerable.Range(0, count).Select(part));

    /// <summary>A different unknown word for each number.</summary>
    public static string Word(int number) => string.Concat($"{number:0000}".Select(digit => Syllables[digit - '0']));

    private static string Name(int number) => char.ToUpperInvariant(Word(number)[0]) + Word(number)[1..];

    private static string Town(int number) => Towns[number % Towns.Length];

    private static string Thing(int number) => Things[number % Things.Length];
}
