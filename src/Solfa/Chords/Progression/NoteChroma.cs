using System.Runtime.CompilerServices;

namespace Solfa;

/// <summary>
/// Bass and treble chroma by approximate transcription (Mauch and Dixon, ISMIR 2010): the whitened spectrum is explained as a
/// non-negative sum of notes. The Billboard set comes with this chroma, so models can learn from its real recordings.
/// </summary>
internal sealed class NoteChroma
{
    /// <summary>The bass from C to B, and then the treble.</summary>
    public const int Size = 24;

    private const int Notes = PitchBands.Semitones;
    private const int Bands = PitchBands.Count;
    private const int WhiteningReach = 9;
    private const int Partials = 20;
    private const double PartialDecay = 0.7;
    private const int Sweeps = 4;

    // As published, both ranges start at A0 and are Hann windows, this many semitones wide.
    private const int WindowStartMidi = 21;
    private const double BassSemitones = 37.3;
    private const double TrebleSemitones = 84;

    private static readonly float[] Smoothing = Windows.Hamming((2 * WhiteningReach) + 1);
    private static readonly float[][] Templates = [.. Enumerable.Range(0, Notes).Select(Template)];
    private static readonly float[][] Overlaps =
        Array.ConvertAll(Templates, first => Array.ConvertAll(Templates, second => Simd.Dot(first, second)));

    private static readonly float[] BassWindow = Window(BassSemitones);
    private static readonly float[] TrebleWindow = Window(TrebleSemitones);

    private readonly float[] _padded = new float[Bands + (2 * WhiteningReach)];
    private readonly float[] _white = new float[Bands];
    private readonly float[] _local = new float[Bands];
    private readonly float[] _unexplained = new float[Notes];
    private readonly float[] _strengths = new float[Notes];

    /// <param name="bands">One frame of <see cref="PitchBands"/>.</param>
    /// <param name="chroma">Takes the chroma.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Of(ReadOnlySpan<float> bands, Span<float> chroma)
    {
        Whiten(bands);
        Transcribe();
        chroma.Clear();
        for (int note = 0; note < Notes; note++)
        {
            chroma[note % 12] += BassWindow[note] * _strengths[note];
            chroma[12 + (note % 12)] += TrebleWindow[note] * _strengths[note];
        }
    }

    private static float[] Window(double semitones)
    {
        var window = new float[Notes];
        for (int note = 0; note < Notes; note++)
        {
            window[note] =
                (float)Math.Pow(double.SinPi(Math.Min(1, (PitchBands.LowestMidi + note - WindowStartMidi + 0.5) / semitones)), 2);
        }

        return window;
    }

    private static float[] Template(int note)
    {
        var template = new float[Bands];
        for (int partial = 1; partial <= Partials; partial++)
        {
            double center = 1 + (PitchBands.PerSemitone * (note + (12 * Math.Log2(partial))));
            for (int band = (int)Math.Ceiling(center - 1.5); band < Math.Min(Bands, center + 1.5); band++)
            {
                template[band] += (float)(Math.Pow(PartialDecay, partial - 1) * Math.Pow(double.CosPi((band - center) / 3), 2));
            }
        }

        return template;
    }

    /// <summary>How many local deviations each band lies over the local mean; 0 where it lies under.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Whiten(ReadOnlySpan<float> bands)
    {
        Smooth(bands);
        bands.CopyTo(_white);
        Simd.AddScaled(_white, _local, -1);
        Simd.Multiply(_white, _white, _local);
        Smooth(_local);
        for (int band = 0; band < Bands; band++)
        {
            _white[band] = float.MaxNative(0, _white[band]) / MathF.Sqrt(_local[band] + 1e-20f);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Smooth(ReadOnlySpan<float> values)
    {
        values.CopyTo(_padded.AsSpan(WhiteningReach));
        _padded.AsSpan(0, WhiteningReach).Fill(values[0]);
        _padded.AsSpan(WhiteningReach + Bands).Fill(values[^1]);
        Array.Clear(_local);
        float scale = 1 / Simd.Sum(Smoothing);
        for (int tap = 0; tap < Smoothing.Length; tap++)
        {
            Simd.AddScaled(_local, _padded.AsSpan(tap, Bands), scale * Smoothing[tap]);
        }
    }

    /// <summary>Non-negative least squares by coordinate descent.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Transcribe()
    {
        Array.Clear(_strengths);
        for (int note = 0; note < Notes; note++)
        {
            _unexplained[note] = Simd.Dot(Templates[note], _white);
        }

        for (int visit = 0; visit < Sweeps * Notes; visit++)
        {
            int note = visit % Notes;
            float step = float.MaxNative(-_strengths[note], _unexplained[note] / Overlaps[note][note]);
            if (step != 0)
            {
                _strengths[note] += step;
                Simd.AddScaled(_unexplained, Overlaps[note], -step);
            }
        }
    }
}
