namespace Solfa;

/// <summary>
/// Names the chord that is being played, from live audio. The default method answers every 80 ms and holds its answer steady;
/// the published ones answer every half second. An instance serves one thread at a time.
/// </summary>
public sealed class ChordRecognizer
{
    private const int BlockSize = 4096;

    private readonly float[] _block = new float[BlockSize];
    private readonly Resampler _resampler;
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
        _resampler = new Resampler(AudioSource.CheckSampleRate(sampleRate), ChordFeatures.SampleRate);
        _stream = options.IsPublished
            ? new ProfileChordStream(options, Show)
            : new LiveChordStream(options, Show);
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
        for (int start = 0; start < samples.Length; start += BlockSize)
        {
            Span<float> block = _block.AsSpan(0, Math.Min(BlockSize, samples.Length - start));
            samples.Slice(start, block.Length).CopyTo(block);
            MonoReader.SilenceInvalid(block);
            _stream.Write(_resampler.Process(block));
        }

        return Current;
    }

    private void Show(ChordReading reading) =>
        Current = reading.Chord is { } chord ? reading with { Chord = _key.Spell(chord) } : reading;
}
