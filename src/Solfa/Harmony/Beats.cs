namespace Solfa;

/// <summary>Finds the tempo, beats and bars of a recording.</summary>
public static class Beats
{
    /// <summary>Finds the tempo, beats and bars. Chords are heard on the way, so <see cref="Chords.Recognize"/> agrees.</summary>
    /// <param name="audio">The recording, which is read to its end.</param>
    /// <param name="options">What is known already.</param>
    /// <param name="progress">Takes the share that is done, from 0 to 1.</param>
    /// <param name="cancellationToken">Stops the analysis.</param>
    /// <exception cref="SolfaException">The audio is damaged beyond use.</exception>
    public static BeatTrack Track(
        AudioSource audio, BeatOptions? options = null, IProgress<double>? progress = null,
        CancellationToken cancellationToken = default) =>
        Pipeline.Run(audio, CreateAnalyzer(options), progress, cancellationToken);

    /// <summary>Makes the analyser behind <see cref="Track"/>, to share a decode with others.</summary>
    public static IAnalyzer<BeatTrack> CreateAnalyzer(BeatOptions? options = null) => Chords
        .CreateAnalyzer(new() { Meter = options?.Meter, BeatsPerMinute = options?.BeatsPerMinute, A4Hertz = options?.A4Hertz })
        .Select(track => track.Rhythm);
}
