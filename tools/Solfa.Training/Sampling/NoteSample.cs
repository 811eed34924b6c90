using System.Runtime.CompilerServices;

namespace Solfa.Training;

/// <summary>How one note is played from a <see cref="NoteSample"/>.</summary>
internal sealed record Stroke(double StartSeconds, double EndSeconds, double Midi, double Amplitude)
{
    /// <summary>The time in which the sound falls to 1/e once the note has ended.</summary>
    public double ReleaseSeconds { get; init; } = 0.04;

    /// <summary>If not zero, the recorded attack is left out, and the note fades in over this time, as in a slur.</summary>
    public double SlurSeconds { get; init; }

    public double VibratoSemitones { get; init; }

    public double VibratoHertz { get; init; } = 5.5;

    /// <summary>How far from its pitch the note starts.</summary>
    public double ScoopSemitones { get; init; }

    /// <summary>A steady rise or fall.</summary>
    public double SwellDecibelsPerSecond { get; init; }

    /// <summary>The pole of a one-pole filter: towards 1 it dulls the note, and below 0 it brightens it.</summary>
    public double Dullness { get; init; }
}

/// <summary>One recorded note, levelled so that the RMS of its loudest moment is 1.</summary>
internal sealed class NoteSample
{
    private const double BlockSeconds = 0.008;
    private const double MaxSeconds = 4;
    private const double LeadInSeconds = 0.06;
    private const double SlurSkipSeconds = 0.1;
    private const double ScoopSeconds = 0.04;
    private const int ControlSamples = 32;

    private readonly float[] _sound;
    private readonly int _sampleRate, _key, _attack, _end;

    /// <param name="sound">The recording, with any silence before it.</param>
    /// <param name="sampleRate">Its rate.</param>
    /// <param name="key">The MIDI number that sounds.</param>
    /// <param name="isSustained">
    /// Whether it is bowed or blown, and so ends when it fades; a struck note is held as it dies.
    /// </param>
    public NoteSample(float[] sound, int sampleRate, int key, bool isSustained)
    {
        int block = (int)(BlockSeconds * sampleRate);
        float[] envelope =
            [.. Enumerable.Range(0, sound.Length / block).Select(at => Augment.Rms(sound.AsSpan(at * block, block)))];
        float peak = Math.Max(envelope.Max(), 1e-9f);
        int attack = block * Math.Max(0, Array.FindIndex(envelope, level => level >= 0.25f * peak));
        int end = block * Array.FindLastIndex(envelope, level => level >= (isSustained ? 0.2f : 0.003f) * peak);
        int first = Math.Max(0, attack - (int)(LeadInSeconds * sampleRate));
        _sound = [0, 0, .. sound.AsSpan(first..Math.Min(sound.Length, first + (int)(MaxSeconds * sampleRate)))];
        (_sampleRate, _key, _attack, _end) =
            (sampleRate, key, attack - first, Math.Min(end - first, _sound.Length - (8 * block)));
        IsSilent = peak < 1e-5f;
        for (int index = 0; index < _sound.Length; index++)
        {
            float fadeIn = Math.Min(1, (index + 1f) / (1 + (_attack / 2))), fadeOut = (_sound.Length - index) / (8f * block);
            _sound[index] *= Math.Min(fadeIn, fadeOut) / peak;
        }
    }

    /// <summary>SoundFonts have nothing for keys outside an instrument's range.</summary>
    public bool IsSilent { get; }

    /// <summary>
    /// Adds the note to a mix at the sample's rate. It gives the stroke as played, which ends if the recording does.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Stroke Play(Stroke stroke, Span<float> mix)
    {
        double speed = double.Exp2((stroke.Midi - _key) / 12);
        double origin = _attack + (stroke.SlurSeconds > 0 ? SlurSkipSeconds * _sampleRate : 0);
        double held = Math.Min(stroke.EndSeconds - stroke.StartSeconds, (_end - origin) / speed / _sampleRate);
        double leadIn = stroke.SlurSeconds > 0 ? stroke.SlurSeconds / 2 : origin / speed / _sampleRate;
        int first = Math.Max(0, (int)((stroke.StartSeconds - leadIn) * _sampleRate));
        int end = Math.Min(mix.Length, (int)((stroke.StartSeconds + held + (7 * stroke.ReleaseSeconds)) * _sampleRate));
        double position = Math.Max(1, origin + ((first - (stroke.StartSeconds * _sampleRate)) * speed));

        // The filter's gain is 1 at the fundamental.
        double cos = Math.Cos(Math.Tau * new Pitch(stroke.Midi).ToHertz() / _sampleRate);
        float pole = (float)stroke.Dullness, makeUp = (float)Math.Sqrt(1 - (2 * pole * cos) + (pole * pole));
        float gain = 0, filtered = 0;
        double lastPosition = _sound.Length - (2 * speed * ControlSamples) - 3;
        for (int start = first; start < end && position < lastPosition; start += ControlSamples)
        {
            double age = ((double)(start + ControlSamples) / _sampleRate) - stroke.StartSeconds;
            double step = speed * double.Exp2(Bend(stroke, age) / 12);
            float slope = ((float)(makeUp * Envelope(stroke, age, held)) - gain) / ControlSamples;
            foreach (ref float sample in mix[start..Math.Min(end, start + ControlSamples)])
            {
                int whole = (int)position;
                float part = (float)(position - whole);
                float a = _sound[whole - 1], b = _sound[whole], c = _sound[whole + 1], d = _sound[whole + 2];
                float curve = (2 * a) - (5 * b) + (4 * c) - d + (part * ((3 * (b - c)) + d - a));
                filtered = b + (0.5f * part * (c - a + (part * curve))) + (pole * filtered) + 1e-15f;
                sample += (gain += slope) * filtered;
                position += step;
            }
        }

        return stroke with { EndSeconds = stroke.StartSeconds + held };
    }

    private static double Bend(Stroke stroke, double age) => stroke is { VibratoSemitones: 0, ScoopSemitones: 0 }
        ? 0
        : (stroke.ScoopSemitones * Math.Exp(-Math.Max(0, age) / ScoopSeconds))
            + (stroke.VibratoSemitones * Math.Clamp(4 * age, 0, 1) * Math.Sin(Math.Tau * stroke.VibratoHertz * age));

    private static double Envelope(Stroke stroke, double age, double held)
    {
        double fadeIn = stroke.SlurSeconds > 0 ? Math.Clamp(0.5 + (age / stroke.SlurSeconds), 0, 1) : 1;
        double swell = stroke.SwellDecibelsPerSecond * Math.Min(age, 1.5) * Math.Log(10) / 20;
        return stroke.Amplitude * fadeIn * Math.Exp(swell - (Math.Max(0, age - held) / stroke.ReleaseSeconds));
    }
}
