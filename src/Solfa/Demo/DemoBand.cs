using System.Numerics.Tensors;

namespace Solfa;

/// <summary>Arranges and mixes the <see cref="DemoSong"/> for a lead, piano, bass and drums.</summary>
internal static class DemoBand
{
    public const int SampleRate = 44_100;

    private const float Peak = 0.8f;
    private const double Beat = DemoSong.BeatSeconds;
    private const int LowestPianoMidi = 52;
    private const int LowestBassMidi = 36;

    private static readonly (double Start, double Beats, double Level)[] PianoHits =
        [(0, 1.4, 0.16), (1.5, 1.4, 0.12), (3, 0.85, 0.11)];
    private static readonly (double Start, double Beats)[] BassHits = [(0, 1.45), (1.5, 0.45), (2, 1.9)];
    private static readonly int Length = (int)(DemoSong.DurationSeconds * SampleRate);

    /// <summary>The song as interleaved stereo.</summary>
    public static float[] Render()
    {
        float[] lead = DemoLead.Sing(DemoSong.Melody, Length, SampleRate);
        var mix = new float[2 * Length];
        Add(mix, lead, left: 1, right: 1);

        // Two faint echoes stand in for a room.
        Add(mix, lead, left: 0.1f, right: 0, delaySeconds: 0.043);
        Add(mix, lead, left: 0, right: 0.1f, delaySeconds: 0.071);
        Add(mix, Play(PianoBar), left: 1.15f, right: 0.85f);
        Add(mix, Play(BassBar), left: 1, right: 1);
        Add(mix, Play(DrumBar), left: 0.9f, right: 1.1f);
        TensorPrimitives.Multiply(mix, Peak / Math.Abs(TensorPrimitives.MaxMagnitude<float>(mix)), mix);
        return mix;
    }

    private static IEnumerable<Sound> PianoBar(Chord chord, bool isLast) =>
        from hit in isLast ? [(0, 3.7, 0.17)] : PianoHits
        from note in chord.Notes
        select Piano.Strike(hit.Start * Beat, hit.Beats * Beat, HertzAbove(LowestPianoMidi, note), hit.Level);

    private static IEnumerable<Sound> BassBar(Chord chord, bool isLast) =>
        from hit in isLast ? [(0, 3.7)] : BassHits
        select new Sound(hit.Start * Beat, hit.Beats * Beat, 0.006, 0.05, () => Enumerable.Range(1, 6).Select(number =>
            new Partial(number * HertzAbove(LowestBassMidi, chord.Root), 0.17 / Math.Pow(number, 1.6), 1.2 / number)));

    private static IEnumerable<Sound> DrumBar(Chord chord, bool isLast) => isLast
        ? [Kick(0), Noise(0, 3000, 14_000, level: 0.035, decaySeconds: 0.45)]
        :
        [
            Kick(0), Snare(1), Kick(2), Snare(3),
            .. Enumerable.Range(0, 8).Select(eighth => Noise(eighth / 2.0, 6500, 15_000, eighth % 2 == 0 ? 0.035 : 0.02, 0.022)),
        ];

    private static Sound Kick(double beat) => new(beat * Beat, 0.3, 0.001, 0.05, () =>
        [new(52, 0.28, 0.07), new(88, 0.16, 0.03), new(170, 0.08, 0.012), new(900, 0.03, 0.003)]);

    private static Sound Snare(double beat) => Noise(beat, 170, 9000, level: 0.085, decaySeconds: 0.05);

    // Enough partials at random frequencies sound like noise.
    private static Sound Noise(double beat, double lowHertz, double highHertz, double level, double decaySeconds)
    {
        const int Partials = 160;
        var random = new Random((int)lowHertz);
        return new Sound(beat * Beat, 5 * decaySeconds, 0.001, decaySeconds, () => Enumerable.Range(0, Partials).Select(_ =>
            new Partial(
                lowHertz * Math.Pow(highHertz / lowHertz, random.NextDouble()), level * Math.Sqrt(2.0 / Partials), decaySeconds,
                Math.Tau * random.NextDouble())));
    }

    private static double HertzAbove(int lowestMidi, NoteName note) =>
        new Pitch(lowestMidi + ((note.PitchClass + 120 - lowestMidi) % 12)).ToHertz();

    private static float[] Play(Func<Chord, bool, IEnumerable<Sound>> playBar)
    {
        IEnumerable<Sound> sounds = DemoSong.Chords.SelectMany((chord, bar) => playBar(chord, bar == DemoSong.Chords.Count - 1)
            .Select(sound => sound with { Start = sound.Start + (bar * DemoSong.BarSeconds) }));
        using var mixer = new Mixer([.. sounds], DemoSong.DurationSeconds, SampleRate);
        var samples = new float[Length];
        mixer.Read(samples);
        return samples;
    }

    private static void Add(float[] mix, float[] part, float left, float right, double delaySeconds = 0)
    {
        int delay = (int)(delaySeconds * SampleRate);
        for (int index = delay; index < Length; index++)
        {
            mix[2 * index] += left * part[index - delay];
            mix[(2 * index) + 1] += right * part[index - delay];
        }
    }
}
