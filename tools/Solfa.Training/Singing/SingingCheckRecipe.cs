using Solfa.Formats;

namespace Solfa.Training;

/// <summary>
/// The validation on which the settings of free alignment are chosen: do takes of a tune outscore takes of others?
/// </summary>
internal sealed class SingingCheckRecipe()
    : Recipe("singing-check", "Measure free singing assessment on training and synthesised takes.")
{
    private const double TakeSeconds = 8;
    private const int AmateursPerTune = 6;
    private const int OpeningNotes = 8;

    private static readonly SingingOptions Free = new() { IsFree = true };

    public override void Run(TrainingContext context)
    {
        var random = new Random(context.Seed);
        (Score Tune, SungFrames Take)[] real =
            [.. context.Corpus.TrainingRows("notes").Select(row => SightSinger(context.Corpus, row))];
        IEnumerable<Score> exercises = real.Where((_, index) => index % 2 == 0).Select(pair => pair.Tune);
        Score[] tunes = [.. Tunes.Names.Select(name => Tunes.Find(name)!), .. exercises];
        (Score Tune, SungFrames Take)[] amateur = [.. tunes.SelectMany(tune => Enumerable.Range(0, AmateursPerTune)
            .Select(_ => (tune, Hear(new AmateurSinger(random).Sing(tune.Part.Line, TakeSeconds)))))];
        Report("sight-singers", real, random);
        Report("synthesised amateurs", amateur, random);
    }

    private static void Report(string name, (Score Tune, SungFrames Take)[] takes, Random random)
    {
        double[] right = [.. takes.Select(pair => Mark(pair.Take, pair.Tune))];
        double[] wrong = [.. takes.Concat(takes).Select(pair =>
            Mark(pair.Take, random.Pick([.. takes.Select(other => other.Tune).Where(other => !IsSameTune(other, pair.Tune))])))];
        double auc = 50 + (50 * right.Average(mark => wrong.Average(other => Math.Sign(mark - other))));
        Console.WriteLine($"{name}: n={takes.Length} auc={auc:0.0}, "
            + $"median accuracy {Contour.Median(right):0.0} on the right tune and {Contour.Median(wrong):0.0} on another");
    }

    private static double Mark(SungFrames take, Score tune) =>
        ScoreJudge.Judge(take, tune, Free, CancellationToken.None).Accuracy;

    private static SungFrames Hear(float[] samples) =>
        Pipeline.Run(AudioSource.FromSamples(samples, AmateurSinger.SampleRate), new TakeAnalyzer(Free));

    /// <summary>Several singers read the same exercise.</summary>
    private static bool IsSameTune(Score one, Score other)
    {
        double[] shifts = [.. one.Part.Line.Zip(other.Part.Line, (a, b) => a.Pitch.Midi - b.Pitch.Midi).Take(OpeningNotes)];
        return shifts.Count(shift => Math.Abs(shift - Contour.Median(shifts)) <= 1) >= OpeningNotes - 1;
    }

    /// <summary>The opening of a recording, and its labelled notes rounded to semitones and to a grid of time.</summary>
    private static (Score Tune, SungFrames Take) SightSinger(Corpus corpus, CorpusRow row)
    {
        Note[] notes = NoteTake.ReadNotes(corpus.PathOf(row.Label));
        IEnumerable<double> nextStarts = notes.Skip(1).Select(note => note.StartSeconds).Append(notes[^1].EndSeconds);
        double[] lengths = [.. notes.Zip(nextStarts, (note, next) => next - note.StartSeconds)];
        double beat = Contour.Median(lengths);
        double tuning = Math.Atan2(
            notes.Sum(note => double.SinPi(2 * note.Pitch.Midi)),
            notes.Sum(note => double.CosPi(2 * note.Pitch.Midi))) / Math.Tau;
        var tune = Score.FromNotes(
            notes.Zip(lengths, (note, length) =>
                ((Pitch?)new Pitch(Math.Round(note.Pitch.Midi - tuning)), Math.Max(0.5, Math.Round(2 * length / beat) / 2))),
            beatsPerMinute: 60 / beat);
        int first = (int)(Math.Max(0, notes[0].StartSeconds - 0.5) * AmateurSinger.SampleRate);
        return (tune, Hear([.. Corpus.Load(row.AudioPath, AmateurSinger.SampleRate).Skip(first)
            .Take((int)(TakeSeconds * AmateurSinger.SampleRate))]));
    }
}
