using FastusStream.Engine.Records;

namespace FastusStream.Workbench.Keys;

/// <summary>What a key of incidents says of one article. It has incidents, or only the article's total tolls, or only its kind.</summary>
internal sealed class IncidentKey
{
    public List<KeyIncident>? Incidents { get; set; }

    /// <summary>By toll, the sum over all the article's current incidents.</summary>
    public Dictionary<string, double>? Totals { get; set; }

    /// <summary>The kinds that the most confident template may have. "none" means that there is no template.</summary>
    public string[]? Kinds { get; set; }

    /// <summary>
    /// Whether it says where the article tells of each incident, and of past ones and tallies. Other passages tell of none.
    /// </summary>
    public bool HasPassages { get; set; }

    public List<Passage> Past { get; } = [];

    public List<Passage> Tallies { get; } = [];
}

/// <summary>One incident. A list holds every answer that is right, and an empty one is not judged.</summary>
internal sealed class KeyIncident(string name)
{
    public string Name => name;

    /// <summary>Finding it is neither rewarded nor punished.</summary>
    public bool IsOptional { get; init; }

    /// <summary>Whether the key has nothing but its passages.</summary>
    public bool IsBare { get; init; }

    public string[] Kinds { get; init; } = [];

    public string[] Dates { get; init; } = [];

    public string[] Places { get; init; } = [];

    public string? Country { get; init; }

    public string? Region { get; init; }

    public string[] Actors { get; init; } = [];

    public Dictionary<string, double[]> Tolls { get; init; } = [];

    public List<Passage> Told { get; } = [];
}

/// <summary>A stretch of an article's text in code points, or its whole title.</summary>
internal readonly record struct Passage(Zone Zone, int Start, int End)
{
    public bool Holds(Zone zone, int offset) => zone == Zone && (zone == Zone.Title || (Start <= offset && offset < End));
}
