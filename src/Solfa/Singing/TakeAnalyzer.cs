using System.Numerics.Tensors;
using System.Runtime.InteropServices;

namespace Solfa;

/// <summary>Follows pitch and level. The level tells repeated notes apart, which the pitch cannot.</summary>
internal sealed class TakeAnalyzer : IAnalyzer<SungFrames>
{
    private const double LevelHopSeconds = 0.01;
    private const int LevelWindowHops = 4;

    // Anything briefer is a click or a consonant.
    private const double ShortestSoundSeconds = 0.035;

    private const int DipReachHops = 10;
    private const float ShallowestDipDecibels = 2;
    private const float ClearDipDecibels = 8;
    private const float BackDecibels = 4;

    private readonly PitchTrackAnalyzer _tracker;
    private readonly Framer _framer;
    private readonly List<float> _decibels = [];
    private readonly float[] _window, _tapered;
    private readonly double _a4Hertz;

    public TakeAnalyzer(SingingOptions options)
    {
        _tracker = PitchTracker.CreateAnalyzer(new PitchOptions { Method = options.Method });
        _a4Hertz = options.A4Hertz;
        int hop = (int)Math.Round(LevelHopSeconds * SampleRate), size = LevelWindowHops * hop;
        _window = [.. Enumerable.Range(0, size).Select(index => float.SinPi((index + 0.5f) / size))];
        _tapered = new float[size];
        _framer = new Framer(size, hop, MeasureLevel);
    }

    public int SampleRate => _tracker.SampleRate;

    public void Write(ReadOnlySpan<float> samples)
    {
        _tracker.Write(samples);
        _framer.Write(samples);
    }

    public SungFrames Finish()
    {
        _framer.Flush();
        PitchTrack track = _tracker.Finish();
        float[] midi =
            [.. track.Frames.Select(frame => frame.IsPitched ? (float)Pitch.FromHertz(frame.Hertz, _a4Hertz).Midi : float.NaN)];
        var attacks = new float[midi.Length];
        for (int start = 0, end; start < midi.Length; start = end + 1)
        {
            end = Array.FindIndex(midi, start, float.IsNaN) is >= 0 and int silent ? silent : midi.Length;
            if ((end - start) * track.HopSeconds < ShortestSoundSeconds)
            {
                midi.AsSpan(start..end).Fill(float.NaN);
                continue;
            }

            attacks[start] = 1;
            for (int frame = start + 1; frame < end; frame++)
            {
                if (RiseFrom((int)Math.Round(frame * track.HopSeconds / LevelHopSeconds)) is var (strength, seconds))
                {
                    attacks[Math.Min(end - 1, frame + (int)Math.Round(seconds / track.HopSeconds))] = strength;
                }
            }
        }

        return new SungFrames(track, midi, attacks);
    }

    private void MeasureLevel(ReadOnlySpan<float> frame)
    {
        TensorPrimitives.Multiply(frame, _window, _tapered);
        _decibels.Add((float)Decibels.FromAmplitude(TensorPrimitives.Norm(_tapered)));
    }

    /// <summary>
    /// If a dip in the level has its bottom here: how clear it is, from 0 to 1, and how soon the sound is back.
    /// </summary>
    private (float Strength, double Seconds)? RiseFrom(int hop)
    {
        ReadOnlySpan<float> levels = CollectionsMarshal.AsSpan(_decibels);
        if (hop < 1 || hop + 1 >= levels.Length)
        {
            return null;
        }

        ReadOnlySpan<float> before = levels[Math.Max(0, hop - DipReachHops)..hop];
        ReadOnlySpan<float> after = levels[(hop + 1)..Math.Min(levels.Length, hop + 1 + DipReachHops)];
        if (levels[hop] >= TensorPrimitives.Min(before) || levels[hop] > TensorPrimitives.Min(after))
        {
            return null;
        }

        // Only the rise counts, since a struck note has already died down when the next one comes.
        float depth = TensorPrimitives.Max(after) - levels[hop];
        int hops = 0;
        while (after[hops] - levels[hop] < depth - Math.Min(depth / 2, BackDecibels))
        {
            hops++;
        }

        float strength = Math.Min(1, (depth - ShallowestDipDecibels) / (ClearDipDecibels - ShallowestDipDecibels));
        return strength > 0 ? (strength, (hops + 1) * LevelHopSeconds) : null;
    }
}
