namespace Solfa.Tests;

/// <summary>
/// A synthetic guitar, bass and drum kit that no model has heard. Each call plays its part through all the bars.
/// </summary>
/// <param name="chart">A chord for each bar, such as "C F/G Am".</param>
/// <param name="beatsPerBar">The beats in each bar.</param>
/// <param name="secondsAt">The time of a place, which is given in beats.</param>
internal sealed class TestBand(string chart, int beatsPerBar, Func<double, double> secondsAt)
{
    private static readonly float[] Noise = Signals.WhiteNoise(0.3, Strums.Rate);
    private static readonly float[] KickDrum = Signals.Sine(60, 0.3, Strums.Rate);

    private readonly Chord[] _bars = [.. chart.Split(' ').Select(Chord.Parse)];
    private readonly float[] _audio = Signals.Silence(secondsAt(chart.Split(' ').Length * beatsPerBar) + 0.2, Strums.Rate);
    private readonly Dictionary<int, float[]> _notes = [];

    public TestBand(string chart, double beatsPerMinute, int beatsPerBar = 4)
        : this(chart, beatsPerBar, beat => beat * 60 / beatsPerMinute)
    {
    }

    public IEnumerable<double> BarLines => Enumerable.Range(0, _bars.Length).Select(bar => secondsAt(bar * beatsPerBar));

    /// <summary>Chords on each beat, a bass, and a rock beat.</summary>
    public static TestBand Pop(string chart, double beatsPerMinute = 120) =>
        new TestBand(chart, beatsPerMinute).Strum(0, 1, 2, 3).Bass(0, 2).Kick(0, 2).Snare(1, 3).HiHat(0, 0.5);

    /// <summary>Triads on some beats of the bar, counted from 0. Each rings until the next.</summary>
    public TestBand Strum(params double[] beats) => Play(beats, (chord, _) => Triad(chord));

    /// <summary>The notes of each triad in turn.</summary>
    public TestBand Pick(params double[] beats) => Play(beats, (chord, index) => [Triad(chord)[index % 3]], ringBeats: 0.9);

    public TestBand Bass(params double[] beats) => Play(beats, (chord, _) => [AtOrAbove(chord.Bass, 33)], gain: 2.5);

    /// <summary>Whole guitar chords, whose strings ring on into the next stroke.</summary>
    public TestBand RingingStrum(params double[] beats) =>
        Play(beats, (chord, _) => GuitarShapes.For(chord).Keys, ringBeats: 0.6);

    public TestBand Kick(params double[] beats) => Hit(KickDrum, beats, gain: 1, decayPerSecond: 22);

    public TestBand Snare(params double[] beats) => Hit(Noise, beats, gain: 0.8, decayPerSecond: 25);

    /// <summary>The same in every beat: the places are shares of one.</summary>
    public TestBand HiHat(params double[] places) => Hit(
        Noise, [.. Enumerable.Range(0, beatsPerBar).SelectMany(beat => places.Select(place => beat + place))], 0.25, 110);

    public ChordTrack Recognize(ChordOptions? options = null) => _audio.Recognize(options);

    private static int AtOrAbove(NoteName note, int key) => key + ((note.PitchClass + 120 - key) % 12);

    private static int[] Triad(Chord chord) => [.. chord.Notes.Select(note => AtOrAbove(note, 55)).Order()];

    private TestBand Play(double[] beats, Func<Chord, int, int[]> keysOf, double gain = 1, double ringBeats = 0)
    {
        foreach ((int bar, Chord chord) in _bars.Index())
        {
            foreach ((int index, double beat) in beats.Index())
            {
                double start = secondsAt((bar * beatsPerBar) + beat);
                double end =
                    secondsAt((bar * beatsPerBar) + (index + 1 < beats.Length ? beats[index + 1] : beatsPerBar) + ringBeats);
                foreach (int key in keysOf(chord, index))
                {
                    float[] note = _notes[key] = _notes.GetValueOrDefault(key) ?? Strums.OfKeys([key], 4);
                    Add(note.AsSpan(0, Math.Min(note.Length, (int)((end - start) * Strums.Rate))), start, gain,
                        decayPerSecond: 1);
                }
            }
        }

        return this;
    }

    private TestBand Hit(float[] sound, double[] beats, double gain, double decayPerSecond)
    {
        for (int bar = 0; bar < _bars.Length; bar++)
        {
            Array.ForEach(beats, beat => Add(sound, secondsAt((bar * beatsPerBar) + beat), gain, decayPerSecond));
        }

        return this;
    }

    private void Add(ReadOnlySpan<float> sound, double seconds, double gain, double decayPerSecond)
    {
        const int FadeSamples = 160;
        double decay = Math.Exp(-decayPerSecond / Strums.Rate);
        for (int index = 0, start = (int)(seconds * Strums.Rate); index < sound.Length && start + index < _audio.Length; index++)
        {
            _audio[start + index] +=
                (float)((gain *= decay) * sound[index] * Math.Min(1, (double)(sound.Length - index) / FadeSamples));
        }
    }
}
