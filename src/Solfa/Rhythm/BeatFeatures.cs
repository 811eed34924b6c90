using System.Numerics.Tensors;
using System.Runtime.CompilerServices;

namespace Solfa;

/// <summary>
/// Turns audio into the beat network's input. In each mel band: how loud it is, how much has risen since the last frame, and how
/// much has not been heard in the last second or so. Last comes the change of harmony, which marks bars.
/// </summary>
internal sealed class BeatFeatures
{
    public const int SampleRate = ChordFeatures.SampleRate;
    public const int Hop = 320;
    public const double HopSeconds = (double)Hop / SampleRate;
    public const int Size = (3 * Bands) + 1;

    private const int Bands = 16;
    private const int FftSize = 1024;
    private const int Bins = FftSize / 2;
    private const double BinHertz = (double)SampleRate / FftSize;

    // Each measure ignores what lies so far under the level.
    private const float OnsetFloor = 1f / 300;
    private const float NoveltyFloor = 1f / 40;
    private const float SilentLoudness = 0.003f;

    // What is left of each memory after one frame.
    private const float HeldRetention = 0.99f;
    private const float FastRetention = 0.85f;
    private const float SlowRetention = 0.975f;

    // The bins from 250 Hz, where they get narrower than a semitone, to 2 kHz.
    private const int FirstChromaBin = 16;
    private const int ChromaBins = 112;

    private static readonly FilterBank Mel = FilterBank.Mel(Bands, FftSize, SampleRate, lowHertz: 0, highHertz: 7000);
    private static readonly int[] PitchClassOfBin =
        [.. Enumerable.Range(FirstChromaBin, ChromaBins).Select(bin => Pitch.FromHertz(bin * BinHertz).NearestMidi % 12)];

    private readonly Spectrum _spectrum = new(Windows.Hann(FftSize), FftSize);
    private readonly LevelFollower _level = new(HopSeconds, fallDecibelsPerSecond: 5);
    private readonly float[] _previous = new float[Bins];
    private readonly float[] _held = new float[Bins];
    private readonly float[] _scratch = new float[Bins];
    private readonly float[] _ratios = new float[Bins];
    private readonly float[] _bandScales = new float[Bands];
    private readonly float[] _fastChroma = new float[12];
    private readonly float[] _slowChroma = new float[12];
    private readonly float[] _column = new float[Size];
    private readonly Action<ReadOnlySpan<float>> _onColumn;
    private readonly Framer _framer;

    public BeatFeatures(Action<ReadOnlySpan<float>> onColumn)
    {
        (_onColumn, _framer) = (onColumn, new Framer(FftSize, Hop, Analyze));
        Array.Fill(_scratch, 1);
        Mel.Apply(_scratch, _bandScales);
        TensorPrimitives.Reciprocal(_bandScales, _bandScales);
    }

    /// <summary>How much a frame rose over the one before, in all bands together.</summary>
    public static float OnsetStrength(ReadOnlySpan<float> column) => TensorPrimitives.Sum(column.Slice(Bands, Bands));

    /// <summary>Whether a frame lies some 90 dB under the recent level, as only a cut or a pause in the recording does.</summary>
    public static bool IsSilent(ReadOnlySpan<float> column) => TensorPrimitives.Max(column[..Bands]) < SilentLoudness;

    public void Write(ReadOnlySpan<float> samples) => _framer.Write(samples);

    public void Flush() => _framer.Flush();

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Analyze(ReadOnlySpan<float> frame)
    {
        Span<float> magnitudes = _spectrum.Of(frame)[..Bins], column = _column, loudness = column[..Bands];

        // A DC offset reaches this far.
        magnitudes[..2].Clear();
        float level = _level.Follow(TensorPrimitives.Max(magnitudes));
        MeanOfBands(magnitudes, loudness);
        foreach (ref float band in loudness)
        {
            band = 0.3f * MathF.Log(1 + (band / (OnsetFloor * level)));
        }

        Rise(magnitudes, _previous, OnsetFloor * level, column.Slice(Bands, Bands));
        Rise(magnitudes, _held, NoveltyFloor * level, column.Slice(2 * Bands, Bands));
        column[^1] = HarmonicChange(magnitudes, level);

        // Taking the larger of neighbouring bins keeps vibrato from passing for onsets.
        TensorPrimitives.Max(magnitudes[1..], magnitudes[..^1], _scratch.AsSpan(1));
        TensorPrimitives.Max(_scratch.AsSpan(1, Bins - 2), magnitudes[2..], _previous.AsSpan(1));
        TensorPrimitives.Multiply(_held, HeldRetention, _held);
        TensorPrimitives.Max(_held, magnitudes, _held);
        _onColumn(column);
    }

    /// <summary>In each band, the mean of the bins' log rise over a reference.</summary>
    private void Rise(ReadOnlySpan<float> magnitudes, ReadOnlySpan<float> reference, float floor, Span<float> bands)
    {
        const float Scale = 3;
        TensorPrimitives.Add(magnitudes, floor, _ratios);
        TensorPrimitives.Add(reference, floor, _scratch);
        TensorPrimitives.Divide(_ratios, _scratch, _ratios);
        TensorPrimitives.Max(_ratios, 1, _ratios);
        TensorPrimitives.Log(_ratios, _ratios);
        MeanOfBands(_ratios, bands);

        // The root lets the network see a soft note beside a drum.
        TensorPrimitives.Multiply(bands, Scale, bands);
        TensorPrimitives.Sqrt(bands, bands);
    }

    private void MeanOfBands(ReadOnlySpan<float> bins, Span<float> bands)
    {
        Mel.Apply(bins, bands);
        TensorPrimitives.Multiply(bands, _bandScales, bands);
    }

    /// <summary>How unlike the last second's pitch classes the present ones are.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private float HarmonicChange(ReadOnlySpan<float> magnitudes, float level)
    {
        const float Scale = 3, Floor = 1e-4f;
        Span<float> chroma = stackalloc float[12];
        for (int bin = 0; bin < ChromaBins; bin++)
        {
            float magnitude = magnitudes[FirstChromaBin + bin] / level;
            chroma[PitchClassOfBin[bin]] += magnitude * magnitude;
        }

        for (int note = 0; note < 12; note++)
        {
            _fastChroma[note] = (FastRetention * _fastChroma[note]) + ((1 - FastRetention) * (chroma[note] + Floor));
            _slowChroma[note] = (SlowRetention * _slowChroma[note]) + ((1 - SlowRetention) * (chroma[note] + Floor));
        }

        return Scale * MathF.Sqrt(Math.Max(0, 1 - TensorPrimitives.CosineSimilarity(_fastChroma, _slowChroma)));
    }
}
