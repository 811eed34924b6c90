namespace Solfa.Training;

/// <summary>
/// A recorded note from its onset, at <see cref="RandomStudio.SourceRate"/>; the key is null where it is unknown.
/// </summary>
internal sealed record SoloNote(int? Key, float[] Samples);

/// <summary>Plays tunes with one instrument's recorded notes: detached or slurred, with slides and vibrato as suit it.</summary>
internal sealed class PhrasePlayer(string label, IEnumerable<SoloNote> notes, Random random)
{
    private const int Rate = RandomStudio.SourceRate;
    private const int BlockSamples = 64;
    private const double SlurSeconds = 0.025, SkippedAttackSeconds = 0.15, VibratoOnsetSeconds = 0.2;

    private static readonly int[] Steps = [1, 2, 2, 2, 3, 3, 4, 5, 7];

    private readonly SoloNote[] _notes = [.. notes.Where(note => note.Key is not null && note.Samples.Length > Rate / 2)];

    /// <summary>How often a slur slides, and the widest vibrato.</summary>
    private (double SlideShare, double VibratoCents) Style => label switch
    {
        "erhu" => (0.5, 60),
        "violin" or "cello" => (0.12, 20),
        "trombone" => (0.15, 10),
        "saxophone" => (0.1, 25),
        "flute" or "oboe" or "bassoon" or "trumpet" => (0, 15),
        _ => (0, 0),
    };

    public float[] Phrase(double seconds)
    {
        var phrase = new float[(int)(seconds * Rate)];
        bool isSustained = InstrumentExample.IsSustained(label);
        double beat = random.LogUniform(0.09, 0.55), slurShare = isSustained ? random.Uniform(0.3, 1) : 0;
        double vibratoCents = Style.VibratoCents * random.NextDouble(), ringSeconds = isSustained ? 0 : random.Uniform(0, 1);
        int key = (random.Pick(_notes).Key!.Value + random.Pick(_notes).Key!.Value) / 2;
        for (double start = 0, length; start < seconds; start += length)
        {
            int previous = key, wanted = key + (random.Pick(Steps) * random.Pick([-1, 1]));
            SoloNote note = _notes.MinBy(candidate => Math.Abs(candidate.Key!.Value - wanted) + (2 * random.NextDouble()))!;
            key = Math.Clamp(wanted, note.Key!.Value - 2, note.Key.Value + 2);
            length = beat * random.Pick([1, 1, 1, 2, 3]);
            bool isSlurred = start > 0 && random.Chance(slurShare);
            double slide = isSlurred && random.Chance(Style.SlideShare) ? previous - key : 0;
            float[] played = Play(note, key, length + SlurSeconds + ringSeconds, isSlurred, slide, vibratoCents);
            Augment.Normalize(played, random.LogUniform(0.06, 0.1));
            Augment.MixInto(phrase.AsSpan((int)(start * Rate)), played);
        }

        return phrase;
    }

    private float[] Play(SoloNote note, int key, double seconds, bool isSlurred, double slideSemitones, double vibratoCents)
    {
        double slideSeconds = random.Uniform(0.06, 0.2), vibratoHertz = random.Uniform(5, 6.8);
        double position = isSlurred ? SkippedAttackSeconds * Rate : 0;
        List<float> played = [];
        while (position < note.Samples.Length && played.Count < seconds * Rate)
        {
            double time = (double)played.Count / Rate;
            double slide = slideSemitones * (1 + double.CosPi(Math.Min(1, time / slideSeconds))) / 2;
            double vibrato = vibratoCents / 100 * Math.Min(1, time / VibratoOnsetSeconds) * double.SinPi(2 * vibratoHertz * time);
            double speed = double.Exp2((key - note.Key!.Value + slide + vibrato) / 12);
            played.AddRange(Augment.Replay(note.Samples, position, speed, BlockSamples));
            position += BlockSamples * speed;
        }

        float[] samples = [.. played];
        RandomStudio.Fade(samples, isSlurred ? SlurSeconds : 0, fromEnd: false);
        RandomStudio.Fade(samples, SlurSeconds, fromEnd: true);
        return samples;
    }
}
