namespace Solfa.Catalog;

/// <summary>Takes a request to <see cref="TrackAnalyzer"/>: in this process, in another, or on another machine.</summary>
internal interface ITrackReader
{
    /// <summary>What is wrong with the file is in the answer. An exception means that the reader has failed.</summary>
    Task<TrackAnswer> AskAsync(TrackRequest request, CancellationToken cancellationToken);
}
