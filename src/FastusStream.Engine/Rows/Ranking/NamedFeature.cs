namespace FastusStream.Engine.Rows.Ranking;

/// <summary>A feature with its key and strength. Its name stays in parts until someone reads it.</summary>
internal readonly record struct NamedFeature(ulong Key, (string Prefix, string Value, string? Other) Parts, string? Suffix, double Strength)
{
    public string Name => $"{Parts.Prefix}{Parts.Value}{(Parts.Other is null ? "" : " ")}{Parts.Other}{Suffix}";
}
