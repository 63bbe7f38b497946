namespace FastusStream.Streaming.Workers;

/// <summary>Some records in flight, and their size.</summary>
internal readonly record struct Workload(int Count, long Bytes)
{
    public static Workload operator +(Workload one, Workload other) => new(one.Count + other.Count, one.Bytes + other.Bytes);

    public static Workload operator -(Workload one, Workload other) => new(one.Count - other.Count, one.Bytes - other.Bytes);

    public bool Reaches(Workload limit) => Count >= limit.Count || Bytes >= limit.Bytes;
}
