using System.Numerics;
using System.Runtime.CompilerServices;

namespace Solfa;

/// <summary>
/// Turns audio into the beat network's input. In each mel band: how loud it is, how much has risen since the last frame, and how
/// much has not been heard in the last second or so. Last comes the change of harmony, which marks bars.
/// </summary>
internal sealed class BeatFeatures
{
    public const int SampleRate = 16_000;
    public const int Hop = 320;
    public const double HopSeconds = (double)Hop / SampleRate;
    public const int Size = (3 * Bands) + 1;
    public const int Bands = 16;

    private const int FftSize = 1024;
    private const int Bins = FftSize / 2;
    private const double BinHertz = (double)SampleRate / FftSize;

    // Each measure ignores what lies so far under the level.
    private const float OnsetFloor = 1f / 300;
    private const float NoveltyFloor = 1f / 40;

    // What is left of each memory after one frame.
    private const float HeldRetention = 0.99f;
    private const float FastRetention = 0.85f;
    private const float SlowRetention = 0.975f;

    // The bins from 250 Hz, where they get narrower than a semitone, to 2 kHz.
    private const int FirstChromaBin = 16;
    private const int ChromaBins = 112;

    private static readonly FilterBank Mel = FilterBank.Mel(Bands, FftSize, SampleRate, lowHertz: 0, highHertz: 7000);

    private readonly Spectrum _spectrum = new(Windows.Hann(FftSize), FftSize);
    private readonly LevelFollower _level = new(HopSeconds, fallDecibelsPerSecond: 5);
    private readonly float[] _previous = new float[Bins];
    private readonly float[] _held = new float[Bins];
    private readonly float[] _onsets = new float[Bins];
    private readonly float[] _novelties = new float[Bins];
    private readonly float[] _bandWidths = new float[Bands];
    private readonly int[] _pitchClassOfBin = new int[ChromaBins];
    private readonly float[] _fastChroma = new float[12];
    private readonly float[] _slowChroma = new float[12];
    private readonly float[] _column = new float[Size];
    private readonly Action<ReadOnlySpan<float>> _onColumn;
    private readonly Framer _framer;

    public BeatFeatures(Action<ReadOnlySpan<float>> onColumn)
    {
        _onColumn = onColumn;
        _framer = new Framer(FftSize, Hop, Analyze);
        var flat = new float[Bins];
        Array.Fill(flat, 1);
        Mel.Apply(flat, _bandWidths);
        for (int bin = 0; bin < ChromaBins; bin++)
        {
            _pitchClassOfBin[bin] = Pitch.FromHertz((FirstChromaBin + bin) * BinHertz).NearestMidi % 12;
        }
    }

    /// <summary>How much a frame rose over the one before, in all bands together.</summary>
    public static float OnsetStrength(ReadOnlySpan<float> column) => Simd.Sum(column.Slice(Bands, Bands));

    public void Write(ReadOnlySpan<float> samples) => _framer.Write(samples);

    public void Flush() => _framer.Flush();

    /// <summary>The log of how far each magnitude lies over its reference; 0 where it does not.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<float> Rise(Vector<float> magnitudes, Vector<float> references, Vector<float> floor) =>
        Simd.Log(Vector.MaxNative((magnitudes + floor) / (references + floor), Vector<float>.One));

    private void Analyze(ReadOnlySpan<float> frame)
    {
        Span<float> magnitudes = _spectrum.Of(frame)[..Bins];

        // A DC offset reaches this far.
        magnitudes[0] = magnitudes[1] = 0;
        float level = _level.Follow(Simd.Max(magnitudes));
        FindRises(magnitudes, level);
        Remember(magnitudes);
        GatherBands(magnitudes, level);
        _column[^1] = HarmonicChange(magnitudes, level);
        _onColumn(_column);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FindRises(ReadOnlySpan<float> magnitudes, float level)
    {
        Vector<float> onsetFloor = new(OnsetFloor * level), noveltyFloor = new(NoveltyFloor * level);
        for (int bin = 0; bin < Bins; bin += Vector<float>.Count)
        {
            var present = new Vector<float>(magnitudes[bin..]);
            Rise(present, new Vector<float>(_previous, bin), onsetFloor).CopyTo(_onsets, bin);
            Rise(present, new Vector<float>(_held, bin), noveltyFloor).CopyTo(_novelties, bin);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Remember(ReadOnlySpan<float> magnitudes)
    {
        // The last vector's bins lie above the top band.
        for (int bin = 1; bin < Bins - Vector<float>.Count; bin += Vector<float>.Count)
        {
            // Taking the largest of neighbouring bins keeps vibrato from passing for onsets.
            var present = new Vector<float>(magnitudes[bin..]);
            Vector<float> below = new(magnitudes[(bin - 1)..]), above = new(magnitudes[(bin + 1)..]);
            Vector.MaxNative(Vector.MaxNative(below, above), present).CopyTo(_previous, bin);

            // What is held never falls into the denormal range, where arithmetic is slow.
            Vector<float> faded = Vector.MaxNative(HeldRetention * new Vector<float>(_held, bin), new Vector<float>(1e-20f));
            Vector.MaxNative(faded, present).CopyTo(_held, bin);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void GatherBands(ReadOnlySpan<float> magnitudes, float level)
    {
        const float LoudnessScale = 0.3f, RiseScale = 3;
        Mel.Apply(magnitudes, _column.AsSpan(0, Bands));
        Mel.Apply(_onsets, _column.AsSpan(Bands, Bands));
        Mel.Apply(_novelties, _column.AsSpan(2 * Bands, Bands));
        for (int band = 0; band < Bands; band += Vector<float>.Count)
        {
            var widths = new Vector<float>(_bandWidths, band);
            Vector<float> loudness = new Vector<float>(_column, band) / (OnsetFloor * level * widths);
            (LoudnessScale * Simd.Log(Vector<float>.One + loudness)).CopyTo(_column, band);

            // The root lets the network see a soft note beside a drum.
            for (int rise = Bands + band; rise < 3 * Bands; rise += Bands)
            {
                Vector.SquareRoot(RiseScale * new Vector<float>(_column, rise) / widths).CopyTo(_column, rise);
            }
        }
    }

    /// <summary>How unlike the last second's pitch classes the present ones are, by the cosine between the two.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private float HarmonicChange(ReadOnlySpan<float> magnitudes, float level)
    {
        const float Scale = 3, Floor = 1e-4f;
        Span<float> powers = stackalloc float[12];
        for (int bin = 0; bin < ChromaBins; bin++)
        {
            float magnitude = magnitudes[FirstChromaBin + bin];
            powers[_pitchClassOfBin[bin]] += magnitude * magnitude;
        }

        float product = 0, fastSquares = 0, slowSquares = 0;
        for (int note = 0; note < 12; note++)
        {
            float chroma = (powers[note] / (level * level)) + Floor;
            float fast = _fastChroma[note] = (FastRetention * _fastChroma[note]) + ((1 - FastRetention) * chroma);
            float slow = _slowChroma[note] = (SlowRetention * _slowChroma[note]) + ((1 - SlowRetention) * chroma);
            product += fast * slow;
            fastSquares += fast * fast;
            slowSquares += slow * slow;
        }

        return Scale * MathF.Sqrt(Math.Max(0, 1 - (product / MathF.Sqrt(fastSquares * slowSquares))));
    }
}
