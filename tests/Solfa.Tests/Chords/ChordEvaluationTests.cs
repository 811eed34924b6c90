using System.Globalization;
using Solfa.Formats;

namespace Solfa.Tests;

public class ChordEvaluationTests
{
    private const string Lab = "0.0\t1.5\tC:maj\n1.5\t3\tA:min7/b7\n3\t4\tN\n4\t5.25\tF#:sus4(b7,*5)/5\n";

    [Fact]
    public void Overlap_scores_agree_with_mir_eval()
    {
        using var folder = new TempFolder();
        var random = new Random(3);
        File.WriteAllText(folder["reference.lab"], RandomLab(random, start: 0.5, spans: 600, "X"));
        File.WriteAllText(folder["estimate.lab"], RandomLab(random, start: 2, spans: 550, "N"));

        string theirs = OutsideTools.Python(
            "mir_eval",
            """
            import mir_eval
            load = mir_eval.io.load_labeled_intervals
            scores = mir_eval.chord.evaluate(*load(sys.argv[1]), *load(sys.argv[2]))
            print(*(scores[rule] for rule in sys.argv[3:]))
            """,
            [folder["reference.lab"], folder["estimate.lab"], .. ChordOverlap.Rules.Select(rule => rule.Name)]);
        double[] ours =
            ChordOverlap.Scores(ChordOverlap.Align(LabFile.Read(folder["reference.lab"]), LabFile.Read(folder["estimate.lab"])));

        Assert.Equal(theirs.Split(' ').Select(score => double.Parse(score, CultureInfo.InvariantCulture)), ours, (a, b) =>
            Math.Abs(a - b) < 1e-9);
        Assert.All(ours, score => Assert.InRange(score, 0.005, 0.95));
    }

    [Fact]
    public void Confusions_are_counted_by_type_and_by_chord()
    {
        ChordPair Pair(string reference, string answer, double weight) =>
            new(HarteChord.Parse(reference)!, HarteChord.Parse(answer)!, weight);

        var confusions = new ChordConfusions(
            [Pair("A#:maj", "Bb/D", 3), Pair("C", "G", 1), Pair("G7", "G", 2), Pair("Caug", "Eaug", 2), Pair("X", "C", 9)]);

        Assert.Equal(5.0 / 8, confusions.ByChord.Accuracy);
        Assert.Equal((3, 2), (confusions.ByChord["Bb", "Bb"], confusions.ByChord["G7", "G"]));
        Assert.Equal(1, confusions.ByType["maj", ChordConfusions.WrongRoot]);
        Assert.Equal((2, 2), (confusions.ByType["7", "maj"], confusions.ByType["aug", "aug"]));
    }

    [Theory]
    [InlineData("0 1.5 C\r\n\r\n1.5 3 Am7/G\r\n3 4 N.C.\r\n4 5.25 F#:sus4(b7,*5)/5")]
    [InlineData("My song\nChord;Start;End\nc:MAJ;0;1,5\na:min7/b7;1,5;3\nn;3;4\nF#:sus4(b7,*5)/5;4;5,25\n")]
    public void Labels_as_people_save_them_read_like_clean_ones(string text)
    {
        static object Meaning(LabeledSpan span) =>
            (span.StartSeconds, span.EndSeconds, span.Chord.Root, span.Chord.Notes, span.Chord.Bass);

        Assert.Equal(LabFile.Parse(Lab).Select(Meaning), LabFile.Parse(text).Select(Meaning));
    }

    [Theory]
    [InlineData("0 1 C\n1 2 H7", "Line 2: the chord \"H7\" is not a chord")]
    [InlineData("0 1 C\n3 2 G", "Line 2: the end \"2\" is before the start")]
    [InlineData("", "no chords")]
    public void Bad_labels_get_a_sentence(string text, string sentence) =>
        Assert.Contains(sentence, Assert.Throws<SolfaException>(() => LabFile.Parse(text)).Message);

    [Fact]
    public void Mutated_labels_are_scored_or_refused()
    {
        const string Letters = "CbN#:()*,/\t\n -.e0179X\"٣";
        var random = new Random(1);
        int scored = 0;
        for (int round = 0; round < 1500; round++)
        {
            string text = Lab;
            for (int edit = random.Next(3); edit >= 0; edit--)
            {
                int place = random.Next(text.Length - 2);
                text = text.Remove(place, random.Next(3))
                    .Insert(place, new string(Letters[random.Next(Letters.Length)], random.Next(3)));
            }

            Exception? error =
                Record.Exception(() => ChordOverlap.Scores(ChordOverlap.Align(LabFile.Parse(text), LabFile.Parse(Lab))));
            Assert.True(error is null or SolfaException, $"{text}: {error}");
            scored += error is null ? 1 : 0;
        }

        Assert.InRange(scored, 50, 1450);
    }

    private static string RandomLab(Random random, double start, int spans, string rare)
    {
        string[] roots = ["C", "C", "C", "B#", "A", "Eb"], basses = ["", "", "", "", "/3", "/b3", "/5", "/b7", "/9"];
        string[] kinds =
        [
            "", ":maj", ":maj", ":min", ":min", ":7", ":maj7", ":min7", ":aug", ":dim", ":dim7",
            ":hdim7", ":sus2", ":sus4", ":maj6", ":min6", ":9",
            ":maj9", ":min11", ":13", ":minmaj7", ":5", ":1", ":maj(9)", ":min(*b3)", ":7(#9,*5)",
            ":(3,5,b7)", ":sus4(b7)", ":maj(b8)",
        ];
        return string.Concat(Enumerable.Range(0, spans).Select(_ =>
        {
            string label = random.Next(12) switch { 0 => "N", 1 => rare, _ => Pick(roots) + Pick(kinds) + Pick(basses) };
            return FormattableString.Invariant($"{start}\t{start += random.Next(1, 20) / 8.0}\t{label}\n");
        }));

        string Pick(string[] items) => items[random.Next(items.Length)];
    }
}
