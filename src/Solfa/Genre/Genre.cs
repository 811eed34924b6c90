namespace Solfa;

/// <summary>Tells the genre of music.</summary>
public static class Genre
{
    /// <summary>The genres that it knows: blues, classical, country, electronic, hiphop, jazz, reggae and rock-pop.</summary>
    public static IReadOnlyList<string> Labels => GenreModel.Default.Classifier.Labels;

    /// <summary>
    /// Tells the genre of a whole recording. Silence has no label, nor has less than a second of sound or, by the default method,
    /// one note or noise.
    /// </summary>
    /// <exception cref="SolfaException">The audio cannot be read.</exception>
    public static Classification Classify(
        AudioSource audio, GenreOptions? options = null, IProgress<double>? progress = null,
        CancellationToken cancellationToken = default) =>
        GenreModel.ClassifierOf(options?.Method ?? default).Classify(audio, progress, cancellationToken);

    /// <summary>Tells the genre of each part of a long recording, such as a mix or a broadcast. Silence is left out.</summary>
    /// <exception cref="SolfaException">The audio cannot be read.</exception>
    public static IReadOnlyList<ClassifiedSegment> ClassifyOverTime(
        AudioSource audio, GenreOptions? options = null, IProgress<double>? progress = null,
        CancellationToken cancellationToken = default) =>
        GenreModel.ClassifierOf(options?.Method ?? default).ClassifyOverTime(audio, progress, cancellationToken);

    /// <summary>The bundled classifier of a method, for all that a classifier of your own can do.</summary>
    public static Classifier ClassifierOf(GenreMethod method) => GenreModel.ClassifierOf(method);
}
