namespace FastusStream.Formats.Input;

/// <summary>Hears how far the reading of some files has come, in bytes as they lie on disk.</summary>
internal interface IReadProgress
{
    /// <summary>Measuring the total walks every folder, so it is left to the listener.</summary>
    void Start(Func<long> measureTotal);

    void Advance(long bytesRead);

    void Finish();
}
