using System.IO.Hashing;
using Solfa.Formats;

namespace Solfa.Catalog;

/// <summary>The one analysis behind every row, wherever it runs.</summary>
internal sealed class TrackAnalyzer : ITrackReader
{
    // Raise it when a change to the code alters rows although the model files stay the same.
    private const int Revision = 1;
    private const int HashBufferBytes = 1 << 16;

    /// <summary>
    /// Names what makes vectors in this build. Rows of another name are made again, and not compared with these.
    /// </summary>
    public static string VectorModel => field ??= NameModel("genre");

    /// <summary>Names all that listens in this build. Keys and tempos that another found are kept unless the user asks.</summary>
    public static string Model => field ??= NameModel("genre", "chords", "beats");

    public static TrackAnswer Answer(TrackRequest request, CancellationToken cancellationToken = default)
    {
        try
        {
            return request.Step == TrackStep.Hash
                ? new TrackAnswer(Hash: Hash(request.Path))
                : new TrackAnswer(Tracks: Analyze(request.Path, request.Cuts ?? [], cancellationToken));
        }
        catch (IOException error)
        {
            return new TrackAnswer(Obstacle: InputFile.Unreadable(error).Message);
        }
        catch (SolfaException error)
        {
            return error.Cause is FailureCause.NotFound or FailureCause.AccessDenied or FailureCause.Unreadable
                or FailureCause.MissingDecoder
                ? new TrackAnswer(Obstacle: error.Message)
                : TrackAnswer.BadFile(error.Message);
        }
        catch (Exception error) when (error is not OperationCanceledException)
        {
            return new TrackAnswer(Obstacle: $"Solfa met an error of its own ({error.GetType().Name}).");
        }
    }

    public Task<TrackAnswer> AskAsync(TrackRequest request, CancellationToken cancellationToken) =>
        Task.Run(() => Answer(request, cancellationToken), cancellationToken);

    public static string Hash(string path)
    {
        using var content = new BufferedStream(InputFile.OpenRead(path), HashBufferBytes);
        var hash = new XxHash128();
        hash.Append(content);
        return Convert.ToHexStringLower(hash.GetCurrentHash());
    }

    /// <summary>Decodes the file once. Tracks that would start past its end are left out.</summary>
    private static TrackAnalysis[] Analyze(string path, double[] cuts, CancellationToken cancellationToken)
    {
        using AudioSource audio = AudioFile.Open(path);
        List<TrackAnalysis> tracks = [];
        foreach ((double start, double end) in cuts.Prepend(0).Zip(cuts))
        {
            using var slice = new AudioSlice(audio, end - start);
            tracks.Add(Analyze(slice, cancellationToken));
        }

        tracks.Add(Analyze(audio, cancellationToken));
        return [.. tracks.TakeWhile((track, index) => index == 0 || track.DurationSeconds > 0)];
    }

    private static TrackAnalysis Analyze(AudioSource audio, CancellationToken cancellationToken)
    {
        var genreAnalyzer = new GenreAnalyzer();
        var chordAnalyzer = new ChordAnalyzer(new ChordOptions { MaxThreads = 1 });
        double seconds = Pipeline.Feed(audio, [genreAnalyzer, chordAnalyzer], progress: null, cancellationToken);
        (Classification genre, float[]? vector) = genreAnalyzer.Finish();
        ChordTrack chords = chordAnalyzer.Finish();
        return new TrackAnalysis
        {
            DurationSeconds = Math.Round(seconds, 3),
            Genre = genre.Label,
            GenreProbability = genre.Label is null ? null : Math.Round(genre.Probability, 3),
            Key = chords.Key is { } key ? TrackAnalysis.NameOf(key) : null,
            BeatsPerMinute = chords.Rhythm.BeatsPerMinute is { } tempo ? Math.Round(tempo, 1) : null,
            Vector = vector,
            Listener = Model,
            Warning = audio.Warnings.Count > 0 ? string.Join(' ', audio.Warnings) : null,
        };
    }

    /// <summary>Hashes the model files without loading them, which a run that finds nothing new never needs to do.</summary>
    private static string NameModel(params string[] models)
    {
        var hash = new XxHash3();
        foreach (string model in models)
        {
            using Stream file = typeof(ModelFile).Assembly.GetManifestResourceStream($"{model}.solfa")
                ?? throw new InvalidOperationException($"This build of Solfa lacks the {model} model.");
            hash.Append(file);
        }

        return $"r{Revision}-{hash.GetCurrentHashAsUInt64():x16}";
    }
}
