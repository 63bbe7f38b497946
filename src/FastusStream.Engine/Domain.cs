using FastusStream.Engine.Merging;
using FastusStream.Engine.Patterns;

namespace FastusStream.Engine;

/// <summary>The compiled patterns, merge rules and template of one requested pack.</summary>
internal sealed record Domain(string Pack, Recognizer Recognizer, Merger Merger, TemplateWriter Writer);
