namespace FastusStream.Tests;

/// <summary>A test that reads the papers or corpora, and is reported as skipped without them.</summary>
[AttributeUsage(AttributeTargets.Method)]
internal sealed class CorpusFactAttribute : FactAttribute
{
    public CorpusFactAttribute()
    {
        if (!Repository.HasCorpora)
            Skip = "Needs the corpora: set FASTUS_SHARED to their folder.";
    }
}
