namespace FastusStream.Workbench.Attachments;

/// <summary>The head words of "join board as director", and whether the prepositional phrase belongs to the verb or to the noun.</summary>
internal sealed record AttachmentCase(string Verb, string Noun, string Preposition, string Object, bool IsOfVerb)
{
    /// <summary>Reads the format of Ratnaparkhi, Reynar and Roukos: an id, the four words, and V or N.</summary>
    /// <exception cref="InvalidDataException">A line has another form, or there is none.</exception>
    public static List<AttachmentCase> Read(string path)
    {
        var cases = new List<AttachmentCase>();
        foreach (var (index, line) in File.ReadLines(path).Index().Where(line => !string.IsNullOrWhiteSpace(line.Item)))
        {
            cases.Add(line.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries) is [_, var verb, var noun, var preposition, var thing, var site and ("V" or "N")]
                ? new AttachmentCase(verb, noun, preposition, thing, site == "V")
                : throw new InvalidDataException($"{path}:{index + 1}: expected an id, a verb, a noun, a preposition, its object, and V or N."));
        }
        return cases.Count > 0 ? cases : throw new InvalidDataException($"{path}: there are no cases in it.");
    }
}
