namespace FastusStream.Streaming.Publishing;

/// <summary>Why an article did not arrive. If the cause may pass, as an outage does, the article is worth sending again.</summary>
internal sealed record SendFailure(string Reason, bool MayPass)
{
    /// <summary>Whether the account lacks the right to write.</summary>
    public bool IsAccessDenied { get; init; }
}
