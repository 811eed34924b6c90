namespace Solfa;

/// <summary>
/// Names the chord that is being played, from live audio. The default method answers every 80 ms and holds its answer steady;
/// the published ones answer every half second. An instance serves one thread at a time.
/// </summary>
public sealed class ChordRecognizer
{
    private readonly LiveInput _input;
    private readonly ILiveChordStream _stream;
    private readonly Key _key;

    /// <summary>Starts listening to live mono audio.</summary>
    /// <param name="sampleRate">The rate of the samples that will be written.</param>
    /// <param name="options">The method, the vocabulary and the key to spell for.</param>
    /// <exception cref="SolfaException">The rate is outside 1 to 768 kHz.</exception>
    public ChordRecognizer(int sampleRate, ChordOptions? options = null)
    {
        options ??= new ChordOptions();
        _key = options.Key.GetValueOrDefault();
        _stream = options.IsPublished ? new ProfileChordStream(options, Show) : new LiveChordStream(options, Show);
        _input = new LiveInput(sampleRate, _stream);
    }

    /// <summary>The latest answer.</summary>
    public ChordReading Current { get; private set; }

    /// <summary>
    /// How strongly each of the 12 pitch classes sounds, from C, with the strongest at 1; all zero when nobody is playing.
    /// It changes with the next <see cref="Write"/>.
    /// </summary>
    public ReadOnlySpan<float> PitchClassStrengths => _stream.Profile;

    /// <summary>The frequency of A4 in what has lately been played.</summary>
    public double TuningHertz => _stream.Tuning.RecentHertz;

    /// <summary>Takes the next samples, in a block of any size. Once it has warmed up, it does not allocate.</summary>
    /// <returns>The latest answer, as in <see cref="Current"/>.</returns>
    public ChordReading Write(ReadOnlySpan<float> samples)
    {
        _input.Write(samples);
        return Current;
    }

    private void Show(ChordReading reading) =>
        Current = reading.Chord is { } chord ? reading with { Chord = _key.Spell(chord) } : reading;
}
