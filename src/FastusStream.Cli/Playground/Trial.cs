using System.Text.Json;
using FastusStream.Engine.Records;
using FastusStream.Streaming.Rollout;

namespace FastusStream.Cli.Playground;

/// <summary>What the server asks of the playground's process, as one line of JSON. Both ends are the same build, so it has no version.</summary>
/// <param name="Packs">The packs, with the edits in them.</param>
/// <param name="Edited">The files that were edited, by <c>pack/path</c>.</param>
/// <param name="Article">The article to explain.</param>
/// <param name="WhyNot">A rule to follow.</param>
internal sealed record Trial(PackBundle Packs, string[] Edited, Article Article, string? WhyNot);

/// <summary>The line that comes back: the answer for the page, or what is wrong with the rules.</summary>
internal sealed record Verdict(JsonElement? Answer, string? Mistake);
