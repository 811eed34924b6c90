namespace Solfa;

/// <summary>
/// A stream of audio with its sample rate. It is read once, from start to end, by one thread at a time.
/// Derive from it to feed Solfa from a decoder or device of your own.
/// </summary>
public abstract class AudioSource : IDisposable
{
    /// <summary>The lowest rate that Solfa reads.</summary>
    public const int MinSampleRate = 1_000;

    /// <summary>The highest rate that Solfa reads.</summary>
    public const int MaxSampleRate = 768_000;

    /// <summary>The most channels that Solfa reads.</summary>
    public const int MaxChannels = 64;

    private readonly List<string> _warnings = [];

    /// <summary>Sets the stream's format.</summary>
    /// <exception cref="SolfaException">The rate is outside 1 to 768 kHz, or there are not 1 to 64 channels.</exception>
    protected AudioSource(int sampleRate, int channels)
    {
        SampleRate = CheckSampleRate(sampleRate);
        Channels = channels is >= 1 and <= MaxChannels
            ? channels
            : throw SolfaException.OverLimit(
                $"The audio claims {channels} channels, but Solfa reads 1 to {MaxChannels}.",
                MaxChannels, LimitUnit.Channels, channels);
    }

    /// <summary>Samples a second in each channel.</summary>
    public int SampleRate { get; }

    /// <summary>The number of interleaved channels.</summary>
    public int Channels { get; }

    /// <summary>The length that the source announces, if any. It serves progress reports and may be inexact.</summary>
    public virtual double? ExpectedSeconds => null;

    /// <summary>Sentences on what was odd about the audio, such as a cut-off end. Complete once it has been analysed.</summary>
    public IReadOnlyList<string> Warnings => _warnings;

    /// <summary>Wraps interleaved samples, where full scale is ±1, without copying them.</summary>
    public static AudioSource FromSamples(ReadOnlyMemory<float> samples, int sampleRate, int channels = 1) =>
        new MemoryAudioSource(samples, sampleRate, channels);

    /// <summary>Reads the next interleaved samples.</summary>
    /// <param name="buffer">Room for at least one sample of every channel.</param>
    /// <returns>The number of values written, a multiple of <see cref="Channels"/>; 0 at the end.</returns>
    /// <exception cref="SolfaException">The audio is damaged beyond use.</exception>
    public abstract int Read(Span<float> buffer);

    /// <summary>Releases the file or device. Solfa's own sources also do so by themselves at the end of the audio.</summary>
    public void Dispose()
    {
        Dispose(disposing: true);
        GC.SuppressFinalize(this);
    }

    /// <summary>Adds a sentence to <see cref="Warnings"/>, unless it is there already.</summary>
    protected internal void Warn(string sentence)
    {
        if (!_warnings.Contains(sentence))
        {
            _warnings.Add(sentence);
        }
    }

    /// <summary>Releases what the source holds. It may be called more than once.</summary>
    protected virtual void Dispose(bool disposing)
    {
    }

    internal static int CheckSampleRate(int sampleRate) => sampleRate is >= MinSampleRate and <= MaxSampleRate
        ? sampleRate
        : throw SolfaException.OverLimit(
            $"The audio claims a sample rate of {sampleRate} Hz, but Solfa reads {MinSampleRate} to {MaxSampleRate} Hz.",
            Math.Clamp(sampleRate, MinSampleRate, MaxSampleRate), LimitUnit.Hertz, sampleRate);
}
