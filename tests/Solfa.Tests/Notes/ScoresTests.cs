using System.Globalization;
using System.Text.Json;

namespace Solfa.Tests;

public class ScoresTests
{
    [Fact]
    public void The_five_melody_measures_count_what_they_define()
    {
        double[] times = [0, 1, 2, 3, 4, 5];

        // Right, an octave out, right but called unvoiced, a semitone out; then a false alarm and a true rest.
        MelodyScores scores = MelodyScores.Of(new(times, [200, 200, 200, 200, 0, 0]), new(times, [201, 400, -200, 212, 100, 0]));

        Assert.Equal(new MelodyScores(Recall: 0.75, FalseAlarm: 0.5, RawPitch: 0.5, RawChroma: 0.75, Overall: 2 / 6.0), scores);
    }

    [Fact]
    public void Notes_are_paired_so_that_as_many_as_possible_match()
    {
        // Taking the first note's nearest estimate would leave the second without one.
        Note[] reference = [new(1.00, 2, new(60)), new(1.06, 2, new(60)), new(3, 4, new(62))];
        Note[] estimate = [new(1.02, 2, new(60)), new(1.10, 2.5, new(61)), new(0.96, 1.5, new(60.4))];

        NoteScores scores = NoteScores.Of([reference[1], reference[0], reference[2]], estimate);

        Assert.Equal(new NoteScores(2 / 3.0, 2 / 3.0, F1: 2 / 3.0, F1WithOffsets: 1 / 3.0, F1Onsets: 2 / 3.0), scores);
        Assert.Equal(3, BipartiteMatching.LargestSize([[0, 1], [1, 2], [0]], rightCount: 3));
    }

    [Fact]
    public void Random_estimates_score_as_they_do_in_mir_eval()
    {
        const string Script = """
            import json, sys, warnings, numpy as np, mir_eval
            warnings.simplefilter('ignore')
            for case in json.load(open(sys.argv[1])):
                line = mir_eval.melody.evaluate(*[np.array(part, float) for part in case[:4]])
                truth, found = [np.array(part).reshape(-1, 3) for part in case[4:]]
                hertz = mir_eval.util.midi_to_hz
                notes = mir_eval.transcription.evaluate(truth[:, :2], hertz(truth[:, 2]), found[:, :2], hertz(found[:, 2]))
                print(*line.values(), *[notes[name] for name in ('F-measure_no_offset', 'F-measure', 'Onset_F-measure')])
            """;
        var random = new Random(5);
        var cases = Enumerable.Range(0, 40)
            .Select(_ => (Truth: Series(random), Found: Series(random), Sung: Tune(random), Heard: Tune(random))).ToArray();
        using var folder = new TempFolder();
        File.WriteAllText(folder["cases.json"], JsonSerializer.Serialize(cases.Select(item => new[]
        {
            item.Truth.Seconds, item.Truth.Hertz, item.Found.Seconds, item.Found.Hertz, Flatten(item.Sung), Flatten(item.Heard),
        })));

        string[] lines = OutsideTools.Python("mir_eval", Script, folder["cases.json"])
            .Split('\n', StringSplitOptions.RemoveEmptyEntries);

        Assert.Equal(cases.Length, lines.Length);
        foreach ((var item, string line) in cases.Zip(lines))
        {
            (MelodyScores melody, NoteScores notes) =
                (MelodyScores.Of(item.Truth, item.Found), NoteScores.Of(item.Sung, item.Heard));
            double[] ours =
            [
                melody.Recall,
                melody.FalseAlarm,
                melody.RawPitch,
                melody.RawChroma,
                melody.Overall,
                notes.F1,
                notes.F1WithOffsets,
                notes.F1Onsets,
            ];
            Assert.All(
                line.Split(' ').Zip(ours),
                pair => Assert.Equal(double.Parse(pair.First, CultureInfo.InvariantCulture), pair.Second, 1e-9));
        }
    }

    private static PitchSeries Series(Random random)
    {
        double hop = new[] { 0.01, 0.02, 0.024, 256 / 44_100.0 }[random.Next(4)], start = random.Next(2) * hop;
        double[] seconds = [.. Enumerable.Range(0, random.Next(20, 200)).Select(frame => start + (frame * hop))];
        return new PitchSeries(
            seconds, [.. seconds.Select(_ => new[] { 0, 1, 1, 1, -1, 2 }[random.Next(6)] * (200 + (12 * random.NextDouble())))]);
    }

    private static Note[] Tune(Random random) => [.. Enumerable.Range(0, random.Next(1, 40)).Select(_ => random.Next(150) / 100.0)
        .Select(start => new Note(start, start + (random.Next(10, 50) / 100.0), new Pitch(60 + (2 * random.NextDouble()))))];

    private static double[] Flatten(Note[] notes) =>
        [.. notes.SelectMany(note => new[] { note.StartSeconds, note.EndSeconds, note.Pitch.Midi })];
}
