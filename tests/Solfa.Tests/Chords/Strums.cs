using System.Numerics;
using Solfa.Formats;

namespace Solfa.Tests;

/// <summary>Chords on a synthetic guitar that no model has heard.</summary>
internal static class Strums
{
    public const int Rate = 16_000;

    private const double StringGapSeconds = 0.012;

    /// <summary>Plays names such as "C G/B Am" in their usual shapes, one stroke each.</summary>
    public static float[] Of(string names, double secondsEach = 1.5, double a4Hertz = 440, int rate = Rate) =>
        [.. names.Split(' ').SelectMany(name => OfKeys(GuitarShapes.For(Chord.Parse(name)).Keys, secondsEach, a4Hertz, rate))];

    public static float[] OfKeys(int[] keys, double seconds, double a4Hertz = 440, int rate = Rate)
    {
        var samples = new float[(int)(seconds * rate)];
        foreach ((int order, int key) in keys.Index())
        {
            for (int partial = 1; partial <= 6; partial++)
            {
                double hertz = partial * new Pitch(key).ToHertz(a4Hertz);
                AddPartial(samples.AsSpan((int)(order * StringGapSeconds * rate)), hertz / rate, partial, rate);
            }
        }

        return samples;
    }

    public static ChordTrack Recognize(this float[] samples, ChordOptions? options = null, int rate = Rate) =>
        Chords.Recognize(samples.AsAudio(rate), options);

    /// <summary>The names of the chords that were heard, in order.</summary>
    public static string Names(this ChordTrack track) =>
        string.Join(' ', track.Segments.Where(segment => segment.Chord is not null).Select(segment => segment.Name));

    public static string Save(this float[] samples, string path, int channels = 1)
    {
        using FileStream file = File.Create(path);
        WavFile.Write(file, samples.AsAudio(Rate, channels));
        return path;
    }

    private static void AddPartial(Span<float> samples, double turnsPerSample, int partial, int rate)
    {
        var turn = Complex.FromPolarCoordinates(Math.Exp(-(0.8 + (0.3 * partial)) / rate), Math.Tau * turnsPerSample);
        Complex value = turnsPerSample < 0.45 ? 0.08 / partial : 0;
        foreach (ref float sample in samples)
        {
            sample += (float)(value *= turn).Imaginary;
        }
    }
}
