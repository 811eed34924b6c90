using System.Numerics;
using System.Runtime.CompilerServices;

namespace Solfa;

/// <summary>
/// What the pitch and melody networks hear of a frame, on a pitch grid. Two spectral cues: a short window that follows a moving
/// voice and a long one that resolves low and steady notes. One or two temporal cues: the autocorrelation of the whole band, and
/// of the band whose harmonics the ear cannot tell apart. None depends on the recording's level. Frames are worked on in batches,
/// one in each SIMD lane. Not thread-safe.
/// </summary>
internal sealed unsafe class PitchCues
{
    public const int SampleRate = 16_000;
    public const int FrameSize = BatchFft.Size;
    public const int BatchFrames = BatchFft.Width;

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
    private readonly FrameBatch _frames;
    private readonly BatchFft _fft = new();
    private readonly float[] _shortWindow = Spectrum.Calibrate(Windows.Hann(ShortWindowSize));
    private readonly float[] _longWindow;
    private readonly PeakSampler _byFrequency = new(Grid, hertz => hertz * FrameSize / SampleRate, FrameSize / 2);
    private readonly PeakSampler _byPeriod = new(Grid, hertz => SampleRate / hertz, FrameSize / 2);
    private readonly AlignedBuffer _shortSpectra = new(BatchFft.Bins * BatchFrames);
    private readonly AlignedBuffer _curves = new(BatchFft.Bins * BatchFrames);
    private readonly AlignedBuffer _onGrid = new(Grid.Bins * BatchFrames);
    private readonly float[] _levels = new float[BatchFrames];
    private readonly float[] _gains = new float[BatchFrames];
    private readonly Tensor _cues;

    public PitchCues(PitchCueLayout layout)
    {
        _layout = layout;
        _frames = new FrameBatch(layout.HopSamples);
        _cues = new Tensor(Grid.Notes, layout.Channels, Tensor.ColumnMultiple);
        Level = new LevelFollower(layout.HopSeconds);

        // Two half windows that meet at the frame's centre, which need not be its middle.
        (int behind, int ahead) = (layout.Center, layout.LookAheadSamples);
        _longWindow = Spectrum.Calibrate([.. Windows.Hann(2 * behind)[..behind], .. Windows.Hann(2 * ahead)[ahead..]]);
    }

    public LevelFollower Level { get; }

    /// <summary>
    /// Removes any DC offset, which would otherwise leak into the lowest notes. Audio passes it before framing.
    /// </summary>
    public static Biquad CreateRumbleFilter() => Biquad.HighPass(15, SampleRate);

    /// <summary>
    /// Gives the cues of the next frames in its first columns, by note, then cue, then bin, until the next call.
    /// </summary>
    /// <param name="samples">The audio, from the start of the first frame.</param>
    /// <param name="frames">At most <see cref="BatchFrames"/>.</param>
    public Tensor Of(ReadOnlySpan<float> samples, int frames)
    {
        _frames.Fill(samples[.._layout.SamplesOf(frames)]);
        if (WideLanes.IsSupported)
        {
            Compute<WideLanes>(frames);
        }
        else
        {
            Compute<PortableLanes>(frames);
        }

        return _cues;
    }

    private void Compute<T>(int frames)
        where T : struct, ILanes<T>
    {
        _frames.Taper<T>(_layout.Center - (ShortWindowSize / 2), _shortWindow, _fft.Signals);
        _fft.Magnitudes<T>(_shortSpectra);
        _shortSpectra.Span[..(LowestBin * BatchFrames)].Clear();
        FollowLevel(frames);
        AddSpectral<T>(0, _shortSpectra);

        _frames.Taper<T>(0, _longWindow, _fft.Signals);
        _fft.Magnitudes<T>(_curves);
        AddSpectral<T>(1, _curves);

        AddTemporal<T>(2, LowestBin);
        if (_layout.HasUnresolvedBand)
        {
            AddTemporal<T>(3, UnresolvedFromBin);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FollowLevel(int frames)
    {
        float* spectra = _shortSpectra.Pointer;
        for (int lane = 0; lane < BatchFrames; lane += Vector<float>.Count)
        {
            Vector<float> energy = Vector<float>.Zero;
            for (int bin = LowestBin; bin < BatchFft.Bins; bin++)
            {
                Vector<float> magnitude = Vector.Load(spectra + (bin * BatchFrames) + lane);
                energy += magnitude * magnitude;
            }

            Vector.SquareRoot(energy).CopyTo(_levels, lane);
        }

        for (int frame = 0; frame < BatchFrames; frame++)
        {
            _levels[frame] = frame < frames ? Level.Follow(_levels[frame]) : Level.Value;
        }
    }

    private void AddSpectral<T>(int cue, AlignedBuffer spectra)
        where T : struct, ILanes<T>
    {
        _byFrequency.Read<T>(spectra, _onGrid);
        for (int frame = 0; frame < BatchFrames; frame++)
        {
            _gains[frame] = Compression / _levels[frame];
        }

        Store(cue, compresses: true);
    }

    private void AddTemporal<T>(int cue, int fromBin)
        where T : struct, ILanes<T>
    {
        Whiten<T>(fromBin);
        _fft.RealParts<T>(_curves);
        _byPeriod.Read<T>(_curves, _onGrid);
        ReadOnlySpan<float> atLagZero = _curves.Span;
        for (int frame = 0; frame < BatchFrames; frame++)
        {
            // The second term fades the cue out where there is next to nothing to hear.
            _gains[frame] = TemporalScale / (atLagZero[frame] + MathF.Sqrt(_levels[frame]));
        }

        Store(cue, compresses: false);
    }

    /// <summary>
    /// Makes the square roots of the short spectra the FFT's signals, so that no single strong partial sets the period.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Whiten<T>(int fromBin)
        where T : struct, ILanes<T>
    {
        const int End = BatchFft.Bins * BatchFrames;
        _fft.Signals.Span[..(fromBin * BatchFrames)].Clear();
        _fft.Signals.Span[End..].Clear();
        float* spectra = _shortSpectra.Pointer, signals = _fft.Signals.Pointer;
        for (int index = fromBin * BatchFrames; index < End; index += T.Count)
        {
            T.SqrtEstimate(T.Load(spectra + index)).Store(signals + index);
        }
    }

    /// <summary>Scales what was read on the grid by each frame's gain, and puts it among the cues.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Store(int cue, bool compresses)
    {
        for (int lane = 0; lane < BatchFrames; lane += Vector<float>.Count)
        {
            var gain = new Vector<float>(_gains, lane);
            float* bin = _onGrid.Pointer + lane;
            for (int note = 0; note < _cues.Rows; note++)
            {
                float* line = _cues.Origin + _cues.Offset(note, cue * PitchGrid.BinsPerNote) + lane;
                for (int third = 0; third < PitchGrid.BinsPerNote; third++, bin += BatchFrames, line += _cues.Stride)
                {
                    Vector<float> value = gain * Vector.Load(bin);
                    (compresses ? SpectralScale * Simd.Log(value + Vector<float>.One) : value).Store(line);
                }
            }
        }
    }
}
