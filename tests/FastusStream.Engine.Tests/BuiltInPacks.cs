using System.Collections.Concurrent;
using FastusStream.Engine.Records;

namespace FastusStream.Engine.Tests;

/// <summary>The built-in packs, each compiled once for all tests.</summary>
internal static class BuiltInPacks
{
    /// <summary>A Tuesday.</summary>
    public static readonly DateTimeOffset Published = new(2026, 3, 10, 9, 0, 0, TimeSpan.Zero);

    private static readonly ConcurrentDictionary<string, Lazy<Extractor>> Loaded = new();

    public static Extractor English => Get("english");

    public static Extractor Violence => Get("violence");

    /// <summary>With FASTUS's own merging and filters in place of the models that make rows.</summary>
    public static Extractor ViolenceByRules =>
        Loaded.GetOrAdd("violence by rules", _ => new(() => Extractor.Load(["violence"], RowsOff))).Value;

    public static Dictionary<string, string> RowsOff => new() { ["news-rows"] = "off" };

    public static Extractor Get(string pack) => Loaded.GetOrAdd(pack, name => new(() => Extractor.Load([name]))).Value;

    public static Extractor WithChart(string pack) =>
        Loaded.GetOrAdd($"{pack} chart", _ => new(() => Extractor.Load([pack], new Dictionary<string, string> { ["chart-parser"] = "on" }))).Value;

    public static IReadOnlyList<Template> Templates(this Extractor extractor, string text) => extractor.Extract(new Article("test", text) { Published = Published }).Templates;

    /// <summary>For texts with no character outside the BMP.</summary>
    public static string At(this string text, Extent extent) => text[extent.Start..extent.End];
}
