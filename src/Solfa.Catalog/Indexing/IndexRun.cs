using System.Threading.Channels;

namespace Solfa.Catalog;

/// <summary>
/// The files of one run that are still to be read. Any number of readers take them, and may come and go: a file leaves the run
/// only when its row is committed, and goes back into the queue when its reader fails.
/// </summary>
internal sealed class IndexRun
{
    private readonly Channel<MusicFile> _waiting = Channel.CreateUnbounded<MusicFile>();
    private readonly List<FailedFile> _failures = [];
    private readonly Lock _gate = new();
    private readonly IndexWriter _index;
    private readonly Action<FailedFile>? _onFailure;
    private readonly IProgress<double>? _progress;
    private int _analyzed, _recognized;

    public IndexRun(IndexPlan plan, IndexWriter index, Action<FailedFile>? onFailure, IProgress<double>? progress)
    {
        (Plan, _index, _onFailure, _progress) = (plan, index, onFailure, progress);
        plan.ToRead.ForEach(file => _waiting.Writer.TryWrite(file));
    }

    public IndexPlan Plan { get; }

    /// <summary>Completes when every file has its row.</summary>
    public Task Completion => _waiting.Reader.Completion;

    /// <summary>Gives a reader so many files at a time until none are left, or until it fails.</summary>
    public Task WorkAsync(ITrackReader reader, int width, CancellationToken cancellationToken) => Parallel.ForAsync(
        0, width, new ParallelOptions { MaxDegreeOfParallelism = width, CancellationToken = cancellationToken },
        (_, token) => TakeFilesAsync(reader, token));

    /// <summary>Drops the rows of deleted files. That comes last, so that a run cut short can still find them moved.</summary>
    public IndexReport Finish(IReadOnlyList<string> warnings) => new()
    {
        AnalyzedCount = _analyzed,
        RecognizedCount = _recognized,
        UnchangedCount = Plan.Unchanged,
        FailedBeforeCount = Plan.FailedBefore,
        RemovedCount = _index.Drop(Plan.Deleted),
        OutOfReachCount = Plan.OutOfReach.Count,
        Warnings = warnings,
        Failures = [.. _failures.OrderBy(failure => failure.Path, StringComparer.Ordinal)],
    };

    private async ValueTask TakeFilesAsync(ITrackReader reader, CancellationToken cancellationToken)
    {
        await foreach (MusicFile file in _waiting.Reader.ReadAllAsync(cancellationToken).ConfigureAwait(false))
        {
            try
            {
                cancellationToken.ThrowIfCancellationRequested();
                await IndexAsync(file, reader, cancellationToken).ConfigureAwait(false);
            }
            catch
            {
                _waiting.Writer.TryWrite(file);
                throw;
            }
        }
    }

    private async Task IndexAsync(MusicFile file, ITrackReader reader, CancellationToken cancellationToken)
    {
        // Pipes and devices have no size either, and opening one could block for ever.
        if (file.Size == 0)
        {
            Record(file, hash: "", TrackAnswer.BadFile("The file is empty."));
            return;
        }

        var request = new TrackRequest(TrackStep.Hash, file.Path, file.Size);
        TrackAnswer answer = await reader.AskAsync(request, cancellationToken).ConfigureAwait(false);
        if (answer.Hash is not { } hash)
        {
            Record(file, hash: null, answer);
        }
        else if (!TryRecognize(file, hash))
        {
            TrackRequest analysis = request with { Step = TrackStep.Analyze };
            Record(file, hash, await reader.AskAsync(analysis, cancellationToken).ConfigureAwait(false));
        }
    }

    private bool TryRecognize(MusicFile file, string hash)
    {
        lock (_gate)
        {
            if (_index.AnalysisOf(hash) is not { } analysis)
            {
                return false;
            }

            _index.Save(file, hash, analysis, FormerPlace(hash));
            _recognized++;
            Advance();
            return true;
        }
    }

    private void Record(MusicFile file, string? hash, TrackAnswer answer)
    {
        lock (_gate)
        {
            if (answer.Analysis is { } analysis)
            {
                _index.Save(file, hash, analysis, analysis.Error is null ? FormerPlace(hash!) : null);
            }
            else if (_index.StateOf(file) is null or { HasError: true })
            {
                // An obstacle may pass, so it never replaces what was heard before.
                _index.Save(file, hash: null, new TrackAnalysis { Error = answer.Obstacle });
            }

            if ((answer.Obstacle ?? answer.Analysis?.Error) is { } reason)
            {
                _failures.Add(new FailedFile(file.Path, reason));
                _onFailure?.Invoke(_failures[^1]);
            }
            else
            {
                _analyzed++;
            }

            Advance();
        }
    }

    private RowPlace? FormerPlace(string hash) => _index.Twins(hash).FirstOrDefault(twin => !File.Exists(twin.Path));

    private void Advance()
    {
        int done = _analyzed + _recognized + _failures.Count;
        if (done == Plan.ToRead.Count)
        {
            _waiting.Writer.Complete();
        }

        _progress?.Report((double)done / Plan.ToRead.Count);
    }
}
