using System.Text.Json;
using System.Text.Json.Nodes;
using Json.Schema;

namespace FastusStream.Cli.Tests;

/// <summary>The published schemas, to hold real output to.</summary>
internal static class Schemas
{
    public static readonly JsonSchema Article = Load("article.schema.json"), Result = Load("result.schema.json"), DeadLetter = Load("dead-letter.schema.json");

    /// <summary>The schema that the API's description gives for a route's answer.</summary>
    public static JsonSchema Answer(string route, string method)
    {
        var api = JsonNode.Parse(File.ReadAllText(PathOf("openapi.json")).Replace("#/components/schemas/", "#/$defs/"));
        var schema = api["paths"][route][method]["responses"]["200"]["content"]["application/json"]["schema"].DeepClone();
        schema["$defs"] = api["components"]["schemas"].DeepClone();
        return JsonSchema.FromText(schema.ToJsonString(), baseUri: new Uri(Result.BaseUri, $"{Guid.NewGuid()}.json"));
    }

    public static string[] Faults(JsonSchema schema, string json) =>
        schema.Evaluate(JsonElement.Parse(json), new() { OutputFormat = OutputFormat.List, RequireFormatValidation = true }) is { IsValid: false } outcome
            ? ["not valid", .. outcome.Details.SelectMany(detail => detail.Errors?.Values.Select(error => $"{detail.InstanceLocation}: {error}") ?? [])]
            : [];

    private static string PathOf(string name) => Path.Combine(Repository.Root, "config", "schemas", name);

    private static JsonSchema Load(string name) => JsonSchema.FromText(File.ReadAllText(PathOf(name)), baseUri: new Uri(PathOf(name)));
}
