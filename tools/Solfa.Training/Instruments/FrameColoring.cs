using System.Numerics.Tensors;

namespace Solfa.Training;

/// <summary>
/// One random colouring of measured frames. It costs far less than filtering audio, so the network never meets a clip twice
/// with the same one.
/// </summary>
internal sealed class FrameColoring
{
    private const int CurveKnots = 12;
    private const float LowestHertz = 40;

    // Standard deviations in decibels: the microphone's curve at each knot and its tilt over an octave, the room's gain for each
    // partial, and the noise between partials.
    private const double CurveDecibels = 3, TiltDecibels = 1.5, PartialDecibels = 2, NoiseDecibels = 4;

    private static readonly float Octaves = MathF.Log2(HarmonicMeter.TopHertz / LowestHertz);

    private readonly float[] _curve, _partialGains;
    private readonly float[] _gains = new float[HarmonicFrame.PartialCount];
    private readonly float _noiseGain, _topHertz, _shift;
    private float _gainsHertz;

    public FrameColoring(Random random, double shiftSemitones)
    {
        _shift = (float)double.Exp2(shiftSemitones * random.Gaussian() / 12);
        double tilt = TiltDecibels * random.Gaussian() * Octaves / (CurveKnots - 1);
        double roughness = random.Uniform(0, 2 * PartialDecibels);
        _curve =
            [.. Enumerable.Range(0, CurveKnots + 1).Select(knot => (float)((tilt * knot) + (CurveDecibels * random.Gaussian())))];
        _partialGains = Array.ConvertAll(_gains, _ => (float)(roughness * random.Gaussian()));
        _noiseGain = (float)(NoiseDecibels * random.Gaussian());

        // Recordings at 8 and 11 kHz have nothing above half their rate.
        _topHertz = random.Chance(0.15) ? (float)random.Uniform(3400, 5500) : float.MaxValue;
    }

    /// <summary>
    /// Takes a share of the vibrato out of each note, since beginners play without it and the recorded players do not.
    /// </summary>
    public static void Steady(HarmonicFrame[] frames, float share)
    {
        // About one cycle of vibrato.
        const float Inertia = 1 / 9f;
        foreach (Range note in TimbreTransplant.NotesOf(frames))
        {
            Span<HarmonicFrame> held = frames.AsSpan(note);
            float hertz = held[held.Length / 2].Hertz;
            var shape = new float[HarmonicFrame.PartialCount];
            for (int index = 0; index < held.Length; index++)
            {
                Span<float> partials = held[index].Partials;
                float strongest = TensorPrimitives.Max<float>(partials);
                TensorPrimitives.Subtract(partials, strongest, partials);
                TensorPrimitives.Lerp(shape, partials, Math.Max(Inertia, 1f / Math.Max(1, index - 1)), shape);
                TensorPrimitives.Lerp(partials, shape, share, partials);
                TensorPrimitives.Add(partials, strongest, partials);
                held[index].Hertz = float.Lerp(held[index].Hertz, hertz, share);
            }
        }
    }

    public void Apply(ref HarmonicFrame frame)
    {
        frame.Hertz *= _shift;

        // Within a note the gains hardly change, so they are kept.
        if (Math.Abs(frame.Hertz - _gainsHertz) > 0.02f * _gainsHertz)
        {
            _gainsHertz = frame.Hertz;
            for (int index = 0; index < _gains.Length; index++)
            {
                _gains[index] = GainAt((index + 1) * frame.Hertz);
            }
        }

        Span<float> partials = frame.Partials, gaps = frame.Gaps;
        TensorPrimitives.Add(partials, _gains, partials);
        TensorPrimitives.Add(partials, _partialGains, partials);
        TensorPrimitives.Add(gaps, _gains, gaps);
        TensorPrimitives.Add(gaps, _noiseGain, gaps);
    }

    private float GainAt(float hertz)
    {
        float place = Math.Clamp(MathF.Log2(hertz / LowestHertz) / Octaves, 0, 1) * (CurveKnots - 1);
        return hertz > _topHertz ? HarmonicFrame.Nothing : float.Lerp(_curve[(int)place], _curve[(int)place + 1], place % 1);
    }
}
