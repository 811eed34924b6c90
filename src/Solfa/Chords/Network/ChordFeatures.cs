using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Solfa;

/// <summary>
/// Turns audio into the chord network's input: for each semitone, the log magnitude in a short window, which reacts quickly,
/// and in a long one, which tells low notes apart. Both windows end at the newest sample. Level and tuning are taken out.
/// </summary>
internal sealed class ChordFeatures
{
    public const int SampleRate = 16_000;
    public const int Hop = 1280;
    public const double HopSeconds = (double)Hop / SampleRate;
    public const double WindowSeconds = (double)LongWindow / SampleRate;
    public const int Channels = 2 * PitchBands.PerSemitone;
    public const int Size = PitchBands.Semitones * Channels;
    public const double BinHertz = (double)SampleRate / LongFftSize;

    // Features run from 0 to this.
    private const float MaxValue = 3;

    // The column is worked on in whole vectors, of any width.
    private const int PaddedSize = 512;

    private const int LongWindow = 8000;
    private const int LongFftSize = 8192;
    private const int ShortWindow = 3200;
    private const int ShortFftSize = 4096;

    // 54 dB: what lies further under the level is all but ignored.
    private const float DynamicRange = 500;

    private readonly Spectrum _longSpectrum = new(Windows.Hann(LongWindow), LongFftSize);
    private readonly Spectrum _shortSpectrum = new(Windows.Hann(ShortWindow), ShortFftSize);
    private readonly PitchBands _longBands = new(BinHertz);
    private readonly PitchBands _shortBands = new((double)SampleRate / ShortFftSize);
    private readonly LevelFollower _level = new(HopSeconds, fallDecibelsPerSecond: 5);
    private readonly float[] _bands = new float[2 * PitchBands.Count];
    private readonly float[] _column = new float[PaddedSize];
    private readonly Action<ChordFrame> _onFrame;
    private readonly Framer _framer;

    /// <param name="onFrame">Called for each frame, whose moment is the middle of the short window.</param>
    /// <param name="a4Hertz">The tuning, if it is known.</param>
    public ChordFeatures(Action<ChordFrame> onFrame, double? a4Hertz = null)
    {
        Tuning = new TuningEstimator(BinHertz, HopSeconds, a4Hertz);
        _onFrame = onFrame;
        _framer = new Framer(LongWindow, Hop, Analyze, center: LongWindow - (ShortWindow / 2));
    }

    public TuningEstimator Tuning { get; }

    public void Write(ReadOnlySpan<float> samples) => _framer.Write(samples);

    public void Flush() => _framer.Flush();

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Analyze(ReadOnlySpan<float> frame)
    {
        Span<float> bands = _bands, magnitudes = _longSpectrum.Of(frame);
        Tuning.Add(magnitudes);
        _longBands.Gather(magnitudes, Tuning.RecentSemitones, bands);
        _shortBands.Gather(_shortSpectrum.Of(frame[^ShortWindow..]), Tuning.RecentSemitones, bands[PitchBands.Count..]);

        Span<float> column = _column;
        for (int band = 0; band < PitchBands.Count; band++)
        {
            column[2 * band] = bands[band];
            column[(2 * band) + 1] = bands[PitchBands.Count + band];
        }

        float gain = DynamicRange / _level.Follow(Simd.Max(bands)), scale = MaxValue / MathF.Log(1 + DynamicRange);
        foreach (ref Vector<float> values in MemoryMarshal.Cast<float, Vector<float>>(column))
        {
            values = scale * Simd.Log(Vector<float>.One + (gain * values));
        }

        _onFrame(new ChordFrame(column[..Size], frame, magnitudes, bands));
    }
}

/// <summary>One frame of <see cref="ChordFeatures"/>, valid during the callback.</summary>
internal readonly ref struct ChordFrame(
    ReadOnlySpan<float> features, ReadOnlySpan<float> samples, ReadOnlySpan<float> magnitudes, ReadOnlySpan<float> bands)
{
    /// <summary>The network's input column.</summary>
    public ReadOnlySpan<float> Features { get; } = features;

    /// <summary>The audio in the long window.</summary>
    public ReadOnlySpan<float> Samples { get; } = samples;

    /// <summary>Its spectrum.</summary>
    public ReadOnlySpan<float> Magnitudes { get; } = magnitudes;

    /// <summary>Its <see cref="PitchBands"/>.</summary>
    public ReadOnlySpan<float> Bands { get; } = bands[..PitchBands.Count];

    /// <summary>Those of the short window.</summary>
    public ReadOnlySpan<float> ShortBands { get; } = bands[PitchBands.Count..];
}
