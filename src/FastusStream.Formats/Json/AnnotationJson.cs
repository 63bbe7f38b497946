using System.Text.Json;
using FastusStream.Engine.Records;

namespace FastusStream.Formats.Json;

/// <summary>The record that <c>fastus annotate</c> prints.</summary>
internal static class AnnotationJson
{
    public static void Write(Utf8JsonWriter json, Annotation annotation)
    {
        json.WriteStartObject();
        json.WriteString("articleId"u8, annotation.ArticleId);
        WriteObjects(json, "sentences"u8, annotation.Sentences, JsonOutput.WriteOffsets);
        WriteObjects(json, "names"u8, annotation.Names, WriteTyped);
        WriteObjects(json, "groups"u8, annotation.Groups, WriteTyped);
        WriteObjects(json, "clauses"u8, annotation.Clauses, WriteClause);
        if (annotation.Trees is { } trees)
            WriteObjects(json, "trees"u8, trees, WriteTree);
        json.WriteEndObject();
    }

    private static void WriteTree(Utf8JsonWriter json, SentenceTree tree)
    {
        WriteObjects(json, "words"u8, tree.Words, WriteWord);
        if (tree.Form is { } form)
            json.WriteString("form"u8, form);
    }

    private static void WriteWord(Utf8JsonWriter json, TreeWord word)
    {
        json.WriteOffsets(word.Extent);
        if (word.Parent is { } parent)
            json.WriteNumber("parent"u8, parent);
        if (word.Relation is { } relation)
            json.WriteString("relation"u8, relation);
    }

    private static void WriteObjects<T>(Utf8JsonWriter json, ReadOnlySpan<byte> name, IReadOnlyList<T> items, Action<Utf8JsonWriter, T> writeFields)
    {
        json.WriteStartArray(name);
        foreach (var item in items)
        {
            json.WriteStartObject();
            writeFields(json, item);
            json.WriteEndObject();
        }

        json.WriteEndArray();
    }

    private static void WriteTyped(Utf8JsonWriter json, TypedExtent span)
    {
        json.WriteOffsets(span.Extent);
        json.WriteString("type"u8, span.Type);
        ResultJson.WriteFields(json, span.Fields);
    }

    private static void WriteClause(Utf8JsonWriter json, ClauseExtents clause)
    {
        WritePart(json, "verb"u8, clause.Verb);
        WritePart(json, "subject"u8, clause.Subject);
        WritePart(json, "object"u8, clause.Object);
    }

    private static void WritePart(Utf8JsonWriter json, ReadOnlySpan<byte> name, Extent? part)
    {
        if (part is not { } extent)
            return;
        json.WriteStartObject(name);
        json.WriteOffsets(extent);
        json.WriteEndObject();
    }
}
