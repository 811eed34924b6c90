namespace Solfa;

/// <summary>All that <see cref="Classifier.Analyze"/> made of a recording.</summary>
public sealed class ClassifierAnalysis
{
    internal ClassifierAnalysis(ClassifiedRecording heard, StreamSpectrograms[] spectrograms, double durationSeconds) =>
        (Classification, Timeline, Spectrograms, DurationSeconds) =
            (heard.Classification, heard.Timeline, spectrograms, durationSeconds);

    /// <summary>The answer for the whole recording.</summary>
    public Classification Classification { get; }

    /// <summary>The answer for each part, or null if that was not asked for.</summary>
    public IReadOnlyList<ClassifiedSegment>? Timeline { get; }

    /// <summary>The length of the recording.</summary>
    public double DurationSeconds { get; }

    internal StreamSpectrograms[] Spectrograms { get; }
}
