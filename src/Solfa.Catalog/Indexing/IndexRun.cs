using System.Threading.Channels;
using Solfa.Formats;

namespace Solfa.Catalog;

/// <summary>
/// The files of one run that are still to be read. Any number of readers take them, and may come and go: a file leaves the run
/// only when its row is committed, and goes back into the queue when its reader fails.
/// </summary>
internal sealed class IndexRun
{
    private readonly Channel<MusicFile> _waiting = Channel.CreateUnbounded<MusicFile>();
    private readonly List<FailedFile> _failures = [];
    private readonly List<string> _warnings = [];
    private readonly Lock _gate = new();
    private readonly IndexWriter _index;
    private readonly IndexOptions _options;
    private readonly IProgress<double>? _progress;
    private int _doneFiles, _analyzed, _recognized;

    public IndexRun(IndexPlan plan, IndexWriter index, IndexOptions options, IProgress<double>? progress)
    {
        (Plan, _index, _options, _progress) = (plan, index, options, progress);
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
    public IndexReport Finish(FolderScan scan) => new()
    {
        AnalyzedCount = _analyzed,
        RecognizedCount = _recognized,
        UnchangedCount = Plan.Unchanged,
        FailedBeforeCount = Plan.FailedBefore,
        RemovedCount = _index.Drop(Plan.Deleted),
        OutOfReachCount = _index.CountLeft(Plan.OutOfReach),
        TaggedCount = Plan.ToName.Count,
        PassedOver = scan.PassedOver,
        Warnings = [.. scan.Warnings, .. _warnings.Order(StringComparer.Ordinal)],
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
            string reason = InputFile.IsSpecial(file.Path) ? "It is a pipe or a device, not a file." : "The file is empty.";
            Record(file, hash: "", TrackAnswer.BadFile(reason));
            return;
        }

        var request = new TrackRequest(TrackStep.Hash, file.Path, file.Size);
        TrackAnswer answer = await reader.AskAsync(request, cancellationToken).ConfigureAwait(false);
        if (answer.Hash is not { } hash)
        {
            Record(file, hash: null, answer);
            return;
        }

        AudioTags? tags = file.TryReadTags();
        if (!TryRecognize(file, hash, tags))
        {
            TrackRequest analysis = request with { Step = TrackStep.Analyze, Cuts = file.Cuts };
            Record(file, hash, await reader.AskAsync(analysis, cancellationToken).ConfigureAwait(false), tags);
        }
    }

    private bool TryRecognize(MusicFile file, string hash, AudioTags? tags)
    {
        lock (_gate)
        {
            if (_index.AnalysesOf(hash, file, _options.RefreshKeysAndTempos) is not [_, ..] tracks)
            {
                return false;
            }

            _index.Save(file, hash, tracks, tags, FormerPlace(file, hash));
            _recognized += tracks.Length;
            Advance();
            return true;
        }
    }

    private void Record(MusicFile file, string? hash, TrackAnswer answer, AudioTags? tags = null)
    {
        lock (_gate)
        {
            string? reason = answer.Obstacle ?? answer.Tracks?[0].Error;
            if (answer.Tracks is { } tracks)
            {
                _index.Save(file, hash, tracks, tags, reason is null ? FormerPlace(file, hash!) : null);
            }
            else if (_index.StateOf(file) is [] or [{ HasError: true }])
            {
                // An obstacle may pass, so it never replaces what was heard before.
                _index.Save(file, hash: null, [new TrackAnalysis { Error = reason }]);
            }

            if (reason is not null)
            {
                _failures.Add(new FailedFile(file.Path, reason));
                _options.OnFailure?.Invoke(_failures[^1]);
            }
            else
            {
                _analyzed += answer.Tracks!.Length;
                _warnings.AddRange(answer.Tracks.Length < file.Cue.Count ? [$"{file.Path} ends before its cue sheet does."] : []);
            }

            Advance();
        }
    }

    /// <summary>A twin that is gone, or that is this very file under another spelling, on a disk that ignores case.</summary>
    private RowPlace? FormerPlace(MusicFile file, string hash) => _index.Twins(hash).FirstOrDefault(twin =>
        !File.Exists(twin.Path)
        || (twin.Path != file.Path && TypedText.Fold(twin.Path) == TypedText.Fold(file.Path)
            && new PathSpeller().Respell(twin.Path) == file.Path));

    private void Advance()
    {
        if (++_doneFiles == Plan.ToRead.Count)
        {
            _waiting.Writer.Complete();
        }

        _progress?.Report((double)_doneFiles / Plan.ToRead.Count);
    }
}
