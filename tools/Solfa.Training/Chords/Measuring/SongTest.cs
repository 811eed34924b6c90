namespace Solfa.Training;

/// <summary>
/// Measures chords, key, tempo and bars on rendered songs from 60 to 180 beats a minute, at several sample rates.
/// </summary>
internal static class SongTest
{
    private const double Seconds = 24;
    private const double TempoTolerance = 0.02;
    private const double BeatToleranceSeconds = 0.07;

    private static readonly int[] SampleRates = [8_000, 22_050, 44_100, 48_000, 96_000];

    private static IEnumerable<double> Tempos => Enumerable.Range(0, 61).Select(step => 60.0 + (2 * step));

    /// <summary>Arrangements drawn as those for training are: any rhythm, with or without drums, often under a voice.</summary>
    public static string Varied(Orchestra orchestra, Recordings recordings, ScoreSets scores, Random random)
    {
        var maker = new TakeMaker(orchestra, recordings, scores, Seconds);
        return Measure(Tempos.Concat(Tempos).Select(_ => maker.Song(random)));
    }

    /// <summary>A bar each of I, V, vi and IV: chords on every beat, alone or with a bass and a rock beat.</summary>
    public static string Plain(Sampler sampler, bool withBand) => Measure(Tempos.Select((tempo, index) =>
    {
        Chord[] loop = [.. "C G Am F".Split(' ').Select(name => Chord.Parse(name).Transpose(index))];
        double period = 60 / tempo;
        int beats = (int)(Seconds / period), program = index % 2 == 0 ? 0 : 25;
        SampledNote[] notes =
            [.. Enumerable.Range(0, beats).SelectMany(beat => PlainBeat(loop[beat / 4 % 4], beat, period, program, withBand))];
        return new Take(
            sampler.Render(notes, Seconds, Tape.Rate),
            [.. Enumerable.Range(0, beats)
                .Select(beat => new ChordSegment(beat * period, (beat + 1) * period, loop[beat / 4 % 4]))],
            [.. Enumerable.Range(0, beats).Select(beat => new Beat(beat * period, (beat % 4) + 1))])
        { Key = default(Key).Transpose(index) };
    }));

    private static IEnumerable<SampledNote> PlainBeat(Chord chord, int beat, double period, int program, bool withBand)
    {
        const int FingeredBass = 33, Kick = 36, Snare = 38, HiHat = 42;
        double time = beat * period;
        IEnumerable<SampledNote> chordNotes =
            GuitarShapes.For(chord).Keys.Select(key => new SampledNote(program, key, time, 0.95 * period, 75));
        return !withBand ? chordNotes :
        [
            .. chordNotes,
            new(FingeredBass, Voicings.AtOrAbove(chord.Root.PitchClass, 31), time, 0.9 * period),
            new(Sampler.Drums, beat % 2 == 0 ? Kick : Snare, time, 0.1, 105),
            new(Sampler.Drums, HiHat, time, 0.1, 80),
            new(Sampler.Drums, HiHat, time + (period / 2), 0.1, 65),
        ];
    }

    private static string Measure(IEnumerable<Take> takes)
    {
        double[][] scores = [.. takes.Select((take, index) => Score(take, SampleRates[index % SampleRates.Length]))];
        string[] names = ["majmin", "sevenths", "key", "tempo", "tempo or its half or double", "beats", "downbeats"];
        return $"{scores.Length} songs: " + string.Join(", ", names.Select((name, column) =>
            $"{name} {100 * scores.Select(row => row[column]).Where(double.IsFinite).Average():F1}"));
    }

    private static double[] Score(Take take, int sampleRate)
    {
        float[] audio = Pipeline.ReadAll(AudioSource.FromSamples(take.Audio, Tape.Rate), sampleRate);
        ChordTrack track = Chords.Recognize(AudioSource.FromSamples(audio, sampleRate));
        Dictionary<string, double> overlap = ChordOverlap.Rules.Select(rule => rule.Name)
            .Zip(ChordOverlap.Scores(ChordOverlap.Align(Spans(take.Chords), Spans(track.HeldSegments)))).ToDictionary();
        Beat[] beats = [.. take.Beats.Where(beat => beat.Seconds is >= 0 and < Seconds)];
        double ratio = (track.Rhythm.BeatsPerMinute ?? 0) / new BeatClock(beats.Select(beat => beat.Seconds)).BeatsPerMinute;
        return
        [
            overlap["majmin"], overlap["sevenths"], track.Key == take.Key ? 1 : 0, IsNear(1),
            Math.Max(IsNear(1), Math.Max(IsNear(0.5), IsNear(2))),
            FMeasure(beats, track.Rhythm.Beats), FMeasure(Downbeats(beats), Downbeats(track.Rhythm.Beats)),
        ];

        double IsNear(double factor) => Math.Abs((ratio / factor) - 1) <= TempoTolerance ? 1 : 0;
    }

    private static LabeledSpan[] Spans(IEnumerable<ChordSegment> segments) =>
    [
        .. from segment in segments
           where segment.EndSeconds > 0 && segment.StartSeconds < Seconds
           select LabeledSpan.Of(new(Math.Max(0, segment.StartSeconds), Math.Min(Seconds, segment.EndSeconds), segment.Chord)),
    ];

    private static Beat[] Downbeats(IEnumerable<Beat> beats) => [.. beats.Where(beat => beat.NumberInBar == 1)];

    private static double FMeasure(Beat[] expected, IReadOnlyList<Beat> found) =>
        2.0 * expected.Count(beat => found.Any(other => Math.Abs(other.Seconds - beat.Seconds) <= BeatToleranceSeconds))
            / (expected.Length + found.Count);
}
