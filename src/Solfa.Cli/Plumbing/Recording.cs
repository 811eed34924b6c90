namespace Solfa.Cli;

/// <summary>One recording of a batch, with what its analysis needs.</summary>
/// <param name="path">The path as it was given.</param>
/// <param name="open">Opens its audio, which a verb that reads the file in another way never asks for.</param>
/// <param name="maxThreads">This recording's share of --jobs.</param>
/// <param name="progress">Takes the share of this recording that is done.</param>
/// <param name="cancellationToken">Signals Ctrl-C.</param>
internal sealed class Recording(
    string path, Func<AudioSource> open, int maxThreads, IProgress<double> progress, CancellationToken cancellationToken)
    : IDisposable
{
    private readonly List<string> _warnings = [];
    private AudioSource? _whole, _passage;

    public string Path => path;

    public AudioSource Audio => _passage ?? (_whole ??= open());

    public int MaxThreads => maxThreads;

    public IProgress<double> Progress => progress;

    public CancellationToken CancellationToken => cancellationToken;

    public IReadOnlyList<string> Warnings => [.. _whole?.Warnings ?? [], .. _passage?.Warnings ?? [], .. _warnings];

    public void Warn(string sentence) => _warnings.Add(sentence);

    /// <summary>Makes <see cref="Audio"/> a passage alone.</summary>
    public void Narrow(Passage passage) => _passage = passage.Isolate(Audio);

    public void Dispose()
    {
        _passage?.Dispose();
        _whole?.Dispose();
    }
}
