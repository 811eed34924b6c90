using System.Numerics.Tensors;
using System.Runtime.CompilerServices;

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
    public const int Channels = 2 * PitchBands.PerSemitone;
    public const int Size = PitchBands.Semitones * Channels;
    public const double BinHertz = (double)SampleRate / LongFftSize;

    /// <summary>Features run from 0 to this.</summary>
    public const float MaxValue = 3;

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
    private readonly float[] _column = new float[Size];
    private readonly Action<ChordFrame> _onFrame;
    private readonly Framer _framer;

    /// <param name="onFrame">Called for each frame, whose moment is the middle of the short window.</param>
    public ChordFeatures(Action<ChordFrame> onFrame) =>
        (_onFrame, _framer) = (onFrame, new Framer(LongWindow, Hop, Analyze, center: LongWindow - (ShortWindow / 2)));

    public TuningEstimator Tuning { get; } = new(BinHertz, HopSeconds);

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
        float gain = DynamicRange / _level.Follow(TensorPrimitives.Max(bands));
        for (int band = 0; band < PitchBands.Count; band++)
        {
            column[2 * band] = 1 + (gain * bands[band]);
            column[(2 * band) + 1] = 1 + (gain * bands[PitchBands.Count + band]);
        }

        TensorPrimitives.Log(column, column);
        TensorPrimitives.Multiply(column, MaxValue / MathF.Log(1 + DynamicRange), column);
        _onFrame(new ChordFrame(column, frame, magnitudes, bands[..PitchBands.Count]));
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
    public ReadOnlySpan<float> Bands { get; } = bands;
}
