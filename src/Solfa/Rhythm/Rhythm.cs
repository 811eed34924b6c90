namespace Solfa;

/// <summary>Finds the beat. <see cref="Chords.Recognize"/> finds the same beats, and bars that also heed the chords.</summary>
public static class Rhythm
{
    /// <summary>Finds the tempo, beats and bars of a recording, from about 52 to 210 beats a minute.</summary>
    /// <param name="audio">The recording, which is read to its end.</param>
    /// <param name="progress">Takes the share that is done, from 0 to 1.</param>
    /// <param name="cancellationToken">Stops the analysis.</param>
    /// <exception cref="SolfaException">The audio is damaged beyond use.</exception>
    public static BeatTrack Track(
        AudioSource audio, IProgress<double>? progress = null, CancellationToken cancellationToken = default) =>
        Pipeline.Run(audio, new BeatAnalyzer(), progress, cancellationToken);
}
