namespace Solfa;

/// <summary>Names the chords of a recording. For live audio, see <see cref="ChordRecognizer"/>.</summary>
public static class Chords
{
    /// <summary>Finds the chords, key, tuning and beats of a song or of a single strum.</summary>
    /// <param name="audio">The recording, which is read to its end.</param>
    /// <param name="options">The method, the vocabulary, and what is known already.</param>
    /// <param name="progress">Takes the share that is done, from 0 to 1.</param>
    /// <param name="cancellationToken">Stops the analysis.</param>
    /// <exception cref="SolfaException">The audio is damaged beyond use.</exception>
    public static ChordTrack Recognize(
        AudioSource audio, ChordOptions? options = null, IProgress<double>? progress = null,
        CancellationToken cancellationToken = default) =>
        Pipeline.Run(audio, CreateAnalyzer(options), progress, cancellationToken);

    /// <summary>Makes the analyser behind <see cref="Recognize"/>, to share a decode with others.</summary>
    public static IAnalyzer<ChordTrack> CreateAnalyzer(ChordOptions? options = null) => new ChordAnalyzer(options);
}
