using System.Text.Json;
using Solfa.Catalog;

namespace Solfa.Studio;

/// <summary>One run of indexing, which goes on when its page is closed.</summary>
internal sealed class IndexingJob : IProgress<double>
{
    private readonly CancellationTokenSource _stop;
    private double _share;

    public IndexingJob(MusicLibrary library, string folder, IndexOptions options, CancellationToken stopping)
    {
        (Folder, _stop) = (folder, CancellationTokenSource.CreateLinkedTokenSource(stopping));
        Work = library.IndexAsync(folder, options, this, _stop.Token);
    }

    public string Folder { get; }

    public Task<IndexReport> Work { get; }

    public void Report(double value) => _share = value;

    /// <summary>What is done stays in the index.</summary>
    public async Task StopAsync()
    {
        await _stop.CancelAsync();
        await Task.WhenAny(Work);
    }

    /// <summary>Writes how far it is, and at the end its <c>report</c> or its error.</summary>
    public void Write(Utf8JsonWriter json)
    {
        bool isRunning = !Work.IsCompleted;
        json.WriteString("folder", Folder);
        json.WriteBoolean("running", isRunning);
        json.WriteRounded("progress", _share, 3);
        json.WriteObject("report", !isRunning && Work.IsCompletedSuccessfully ? Work.Result : null, json.WriteReport);
        if (Work.Exception?.InnerException is { } error)
        {
            Refusal.Write(json, error);
        }
    }
}
