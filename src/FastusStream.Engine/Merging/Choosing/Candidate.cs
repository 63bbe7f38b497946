using FastusStream.Engine.Patterns;

namespace FastusStream.Engine.Merging.Choosing;

/// <summary>A mention of a date or a place, as it stands to the incident that it may belong to.</summary>
/// <param name="Mention">The mention, read as a fill.</param>
/// <param name="Incident">The incident.</param>
/// <param name="Stated">The incident's own fill that has this mention, if a rule gave it one.</param>
/// <param name="Distance">How many sentences it is from the nearest one that reports the incident.</param>
internal readonly record struct Candidate(Filler Mention, Incident Incident, Filler? Stated, int Distance);
