using System.Numerics.Tensors;

namespace Solfa;

/// <summary>Decides whether a clip is one note and, if so, measures it.</summary>
internal static class NoteMeter
{
    // Wide enough for an operatic vibrato's swings to stay mostly inside, and narrow enough to part two notes a semitone apart.
    private const double SameNoteCents = 75;
    private const int SmoothingReachFrames = 9;

    // The shares of the energy that must be pitched, and of that, on the one note.
    private const double MinPitchedShare = 0.4, MinSameNoteShare = 0.85;

    // Pitch is read only where the level is within this share of the loudest.
    private const float FirmLevel = 0.1f;

    /// <param name="samples">The clip, free of any offset.</param>
    /// <param name="sampleRate">Its rate.</param>
    public static NoteTimbre? Measure(float[] samples, int sampleRate)
    {
        PitchTrack track = PitchTracker.Track(AudioSource.FromSamples(samples, sampleRate));
        float[] amplitudes = FrameAmplitudes(samples, sampleRate, track);
        if (MainHertz(track, amplitudes) is not { } hertz)
        {
            return null;
        }

        float firm = FirmLevel * amplitudes.Max();
        int first = Array.FindIndex(amplitudes, value => value >= firm);
        int end = Array.FindLastIndex(amplitudes, value => value >= firm) + 1;
        PitchFrame[] frames = [.. track.Frames.Take(first..end)];
        float[] cents = CentsFrom(hertz, frames);
        if (!IsOneNote(frames, cents, amplitudes.AsSpan(first..end)))
        {
            return null;
        }

        double hop = track.HopSeconds * sampleRate;
        ReadOnlySpan<float> body = samples.AsSpan((int)(first * hop)..Math.Min(samples.Length, (int)(end * hop)));
        Partials partials = PartialMeter.Measure(body, sampleRate, hertz);
        Envelope envelope = EnvelopeMeter.Measure(samples, sampleRate, partials.Hertz);
        return new NoteTimbre(partials, envelope, VibratoMeter.Measure(cents, track.HopSeconds));
    }

    /// <summary>The median pitch, with frames weighed by their level; null if none is pitched.</summary>
    public static double? MainHertz(PitchTrack track, float[] amplitudes)
    {
        (float Hertz, float Weight)[] pitched =
            [.. track.Frames.Select(frame => frame.Hertz).Zip(amplitudes).Where(frame => frame is ( > 0, > 0)).Order()];
        double remaining = pitched.Sum(frame => (double)frame.Weight) / 2;
        foreach ((float hertz, float weight) in pitched)
        {
            remaining -= weight;
            if (remaining <= 0)
            {
                return hertz;
            }
        }

        return null;
    }

    /// <summary>The RMS round each frame of the track.</summary>
    public static float[] FrameAmplitudes(float[] samples, int sampleRate, PitchTrack track)
    {
        int reach = (int)(track.HopSeconds * sampleRate);
        return [.. track.Frames.Select(frame => RmsAround((int)(frame.Seconds * sampleRate)))];

        float RmsAround(int center) =>
            MathF.Sqrt(TensorPrimitives.SumOfSquares(Series.Around(samples, center, reach)) / (2 * reach));
    }

    /// <summary>An unpitched frame repeats the last pitch.</summary>
    private static float[] CentsFrom(double hertz, PitchFrame[] frames)
    {
        var cents = new float[frames.Length];
        float last = 0;
        for (int index = 0; index < frames.Length; index++)
        {
            last = frames[index].IsPitched ? (float)(1200 * Math.Log2(frames[index].Hertz / hertz)) : last;
            cents[index] = last;
        }

        return cents;
    }

    private static bool IsOneNote(PitchFrame[] frames, ReadOnlySpan<float> cents, ReadOnlySpan<float> amplitudes)
    {
        double pitched = 0, onNote = 0;
        for (int frame = 0; frame < frames.Length; frame++)
        {
            double energy = frames[frame].IsPitched ? amplitudes[frame] * amplitudes[frame] : 0;
            pitched += energy;
            onNote += Math.Abs(Series.Median(cents.Around(frame, SmoothingReachFrames))) <= SameNoteCents ? energy : 0;
        }

        return pitched >= MinPitchedShare * TensorPrimitives.SumOfSquares(amplitudes) && onNote >= MinSameNoteShare * pitched;
    }
}
