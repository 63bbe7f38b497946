using FastusStream.Engine.Features;
using FastusStream.Engine.Patterns;
using FastusStream.Engine.Phrases;
using FastusStream.Engine.Triggers;

namespace FastusStream.Engine.Abduction;

/// <summary>A literal as a pack writes it. As a premise, it costs <paramref name="Weight"/> times what its conclusion would cost to assume.</summary>
internal sealed record Formula(string Predicate, Role[] Arguments, double Weight);

/// <summary>The phrases that an axiom explains. Their proofs may share literals with those up to <paramref name="Within"/> sentences away.</summary>
internal sealed record Surface(FeatureTest Test, Matcher Matcher, int Within, CueSet Cues, bool Triggers);

/// <summary>What an axiom in the best proof says of the incident that its variable <paramref name="Event"/> stands for. A schema's has a type.</summary>
internal sealed record Consequence(Role Event, IncidentType? Type, double Weight, FeatureEdit Edit, Pattern.Filling[] Fillings);

/// <summary>
/// A Horn clause, whose premises explain either a literal or some words. <paramref name="Cost"/> is the weight of all that it
/// leaves unsaid, which is paid at each use and never shared.
/// </summary>
internal sealed record Axiom(string Name, Formula? Head, Surface? Surface, Formula[] Premises, double Cost, IReadOnlyDictionary<Role, FeatureTest> Variables, Consequence? Consequence);
