using System.Numerics.Tensors;
using System.Runtime.CompilerServices;

namespace Solfa;

/// <summary>
/// What the pitch and melody networks hear of a frame, on a pitch grid. Two spectral cues: a short window that follows a moving
/// voice and a long one that resolves low and steady notes. One or two temporal cues: the autocorrelation of the whole band, and
/// of the band whose harmonics the ear cannot tell apart. None depends on the recording's level. Not thread-safe.
/// </summary>
internal sealed class PitchCues
{
    public const int SampleRate = 16_000;
    public const int FrameSize = 2048;

    /// <summary>From the piano's lowest note to just under the Nyquist frequency.</summary>
    public static readonly PitchGrid Grid = new(21, 119);

    private const int ShortWindowSize = 832;
    private const int LowestBin = 3;
    private const int UnresolvedFromBin = 1375 * FrameSize / SampleRate;

    // Magnitudes are linear up to 52 dB under the level, and logarithmic above.
    private const float Compression = 400;
    private const float SpectralScale = 0.4f;
    private const float TemporalScale = 5;

    private readonly PitchCueLayout _layout;
    private readonly Spectrum _short = new(Windows.Hann(ShortWindowSize), FrameSize);
    private readonly Spectrum _long;
    private readonly RealFft _autocorrelation = new(FrameSize);
    private readonly PeakSampler _byFrequency = new(Grid, hertz => hertz * FrameSize / SampleRate, FrameSize / 2);
    private readonly PeakSampler _byPeriod = new(Grid, hertz => SampleRate / hertz, FrameSize / 2);
    private readonly float[] _cue = new float[Grid.Bins];
    private readonly float[] _column;

    public PitchCues(PitchCueLayout layout)
    {
        _layout = layout;
        _column = new float[Grid.Notes * layout.Channels];
        Level = new LevelFollower(layout.HopSeconds);

        // Two half windows that meet at the frame's centre, which need not be its middle.
        int ahead = layout.LookAheadSamples;
        _long = new Spectrum([.. Windows.Hann(2 * layout.Center).AsSpan(0, layout.Center), .. Windows.Hann(2 * ahead).AsSpan(ahead)], FrameSize);
    }

    public LevelFollower Level { get; }

    /// <summary>Removes any DC offset, which would otherwise leak into the lowest notes. Audio passes it before framing.</summary>
    public static Biquad CreateRumbleFilter() => Biquad.HighPass(15, SampleRate);

    /// <summary>Gives the next frame's cues by note, then cue, then bin; they last until the next call.</summary>
    public ReadOnlySpan<float> Of(ReadOnlySpan<float> frame)
    {
        Span<float> magnitudes = _short.Of(frame.Slice(_layout.Center - (ShortWindowSize / 2), ShortWindowSize));
        magnitudes[..LowestBin].Clear();
        float level = Level.Follow(TensorPrimitives.Norm<float>(magnitudes));
        AddSpectral(0, magnitudes, level);
        AddSpectral(1, _long.Of(frame), level);

        // The square root whitens the spectrum, so that no single strong partial sets the period.
        TensorPrimitives.Sqrt(magnitudes, magnitudes);
        AddTemporal(2, magnitudes, level);
        if (_layout.HasUnresolvedBand)
        {
            magnitudes[..UnresolvedFromBin].Clear();
            AddTemporal(3, magnitudes, level);
        }

        return _column;
    }

    private void AddSpectral(int cue, ReadOnlySpan<float> magnitudes, float level)
    {
        _byFrequency.Read(magnitudes, _cue);
        TensorPrimitives.Multiply(_cue, Compression / level, _cue);
        TensorPrimitives.Add(_cue, 1, _cue);
        TensorPrimitives.Log(_cue, _cue);
        Store(cue, SpectralScale);
    }

    private void AddTemporal(int cue, ReadOnlySpan<float> whitened, float level)
    {
        _autocorrelation.Forward(whitened);
        _byPeriod.Read(_autocorrelation.Real, _cue);

        // The second term fades the cue out where there is next to nothing to hear.
        Store(cue, TemporalScale / (_autocorrelation.Real[0] + MathF.Sqrt(level)));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Store(int cue, float scale)
    {
        (float[] column, float[] values, int channels) = (_column, _cue, _layout.Channels);
        for (int bin = 0, target = cue * PitchGrid.BinsPerNote; bin < values.Length; bin += PitchGrid.BinsPerNote, target += channels)
        {
            column[target] = scale * values[bin];
            column[target + 1] = scale * values[bin + 1];
            column[target + 2] = scale * values[bin + 2];
        }
    }
}

/// <summary>How <see cref="PitchCues"/> frames audio for one network.</summary>
/// <param name="HopSamples">Samples from one frame to the next.</param>
/// <param name="LookAheadSamples">How far a frame reaches past the moment that it stands for.</param>
/// <param name="HasUnresolvedBand">Whether the autocorrelation above 1375 Hz is a cue of its own.</param>
internal sealed record PitchCueLayout(int HopSamples, int LookAheadSamples, bool HasUnresolvedBand)
{
    public double HopSeconds => (double)HopSamples / PitchCues.SampleRate;

    /// <summary>The place in a frame of the moment that it stands for.</summary>
    public int Center => PitchCues.FrameSize - LookAheadSamples;

    /// <summary>The values for each note.</summary>
    public int Channels => (HasUnresolvedBand ? 4 : 3) * PitchGrid.BinsPerNote;
}
