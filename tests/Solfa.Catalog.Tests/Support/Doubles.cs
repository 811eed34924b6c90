namespace Solfa.Catalog.Tests;

/// <summary>Reports progress on the caller's own thread, so that a test can act at an exact point of a run.</summary>
internal sealed class OnProgress(Action<double> report) : IProgress<double>
{
    public void Report(double value) => report(value);
}

/// <summary>A reader that answers as a test tells it to.</summary>
internal sealed class ScriptedReader(Func<TrackRequest, TrackAnswer> answer) : ITrackReader
{
    public IndexOptions Options => new() { Workforce = (run, token) => run.WorkAsync(this, width: 1, token) };

    public Task<TrackAnswer> AskAsync(TrackRequest request, CancellationToken cancellationToken) =>
        Task.FromResult(answer(request));
}
