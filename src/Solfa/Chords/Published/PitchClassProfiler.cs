using System.Numerics.Tensors;

namespace Solfa;

/// <summary>
/// The published front end: high-pass filter, volume gate, Hamming window, harmonic product spectrum and the fold into twelve
/// pitch classes, on frames of half a second.
/// </summary>
internal sealed class PitchClassProfiler
{
    public const int FrameSize = SampleRate / 2;
    public const int SampleRate = ChordFeatures.SampleRate;

    private const int FftSize = 16_384;
    private const double BinHertz = (double)SampleRate / FftSize;
    private const double HighPassHertz = 90;

    // The guitar's range, E2 to F6.
    private const int LowestMidi = 40;
    private const int HighestMidi = 89;

    private readonly Biquad _highPass = Biquad.HighPass(HighPassHertz, SampleRate);
    private readonly Spectrum _spectrum = new(Windows.Hamming(FrameSize), FftSize);
    private readonly float[] _filtered = new float[FrameSize];
    private readonly float[] _profile = new float[12];
    private readonly (int Bin, int PitchClass, float Weight)[] _bins;
    private readonly bool _useHarmonicProduct;
    private readonly VolumeGate _gate;
    private readonly Action _onFrame;
    private readonly Framer _framer;

    /// <param name="options">The switch, the weighting and the gate.</param>
    /// <param name="hop">Samples from one frame to the next. The first frame starts with the stream.</param>
    /// <param name="onFrame">Called when this object's properties describe a new frame.</param>
    public PitchClassProfiler(ChordOptions options, int hop, Action onFrame)
    {
        (_useHarmonicProduct, _onFrame) = (options.UseHarmonicProduct, onFrame);
        _gate = new VolumeGate(BinHertz, options.GateDecibels);
        _framer = new Framer(FrameSize, hop, Analyze, center: 0);
        Tuning = new TuningEstimator(BinHertz, (double)hop / SampleRate, options.A4Hertz);
        _bins =
        [
            .. from bin in Enumerable.Range(1, FftSize / 2)
               let pitch = Pitch.FromHertz(bin * BinHertz, options.A4Hertz ?? Pitch.StandardA4Hertz)
               where pitch.NearestMidi is >= LowestMidi and <= HighestMidi
               select (bin, pitch.NearestMidi % 12, (float)Weight(options.Weighting, Math.Abs(pitch.Cents) / 50)),
        ];
    }

    /// <summary>Only reported: as published, the profile itself takes A4 to be 440 Hz unless it is given.</summary>
    public TuningEstimator Tuning { get; }

    public bool IsPlaying { get; private set; }

    public float Rms { get; private set; }

    /// <summary>From C, with the largest value at 1; zeros when nobody is playing.</summary>
    public ReadOnlySpan<float> Profile => _profile;

    /// <param name="weighting">The curve.</param>
    /// <param name="distance">0 on the note, and 1 halfway to the next.</param>
    public static double Weight(ProfileWeighting weighting, double distance) => weighting switch
    {
        ProfileWeighting.Uniform => 1,
        ProfileWeighting.Linear => 1 - distance,
        ProfileWeighting.Quadratic => (1 - distance) * (1 - distance),
        _ => throw new ArgumentOutOfRangeException(nameof(weighting), weighting, "There is no such weighting."),
    };

    public void Write(ReadOnlySpan<float> samples)
    {
        for (int start = 0; start < samples.Length; start += FrameSize)
        {
            Span<float> block = _filtered.AsSpan(0, Math.Min(FrameSize, samples.Length - start));
            samples.Slice(start, block.Length).CopyTo(block);
            _highPass.Process(block);
            _framer.Write(block);
        }
    }

    public void Flush() => _framer.Flush();

    private void Analyze(ReadOnlySpan<float> frame)
    {
        Span<float> magnitudes = _spectrum.Of(frame);
        (IsPlaying, Rms) = (_gate.IsOpen(frame, magnitudes), TensorPrimitives.StdDev(frame));
        Array.Clear(_profile);
        if (IsPlaying)
        {
            Tuning.Add(magnitudes);

            // At a peak of 1, the product of three magnitudes neither overflows nor vanishes.
            TensorPrimitives.Divide(magnitudes, TensorPrimitives.Max(magnitudes), magnitudes);
            foreach ((int bin, int pitchClass, float weight) in _bins)
            {
                _profile[pitchClass] += weight * magnitudes[bin]
                    * (_useHarmonicProduct ? magnitudes[2 * bin] * magnitudes[4 * bin] : 1);
            }

            TensorPrimitives.Divide(_profile, Math.Max(TensorPrimitives.Max(_profile), float.Epsilon), _profile);
        }

        _onFrame();
    }
}
