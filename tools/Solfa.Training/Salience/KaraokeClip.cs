using System.Globalization;

namespace Solfa.Training;

/// <summary>A MIR-1K training clip: the singer with pitch labels, and the backing track.</summary>
internal sealed record KaraokeClip(string Singer, Stem Voice, Stem Backing)
{
    private const int LabelStepSamples = 320;

    /// <summary>One woman and one man, who are left out of training while settings are chosen.</summary>
    public bool IsValidation => Singer is "heycat" or "fdps";

    public static KaraokeClip[] LoadAll(Corpus corpus) => [.. corpus.TrainingRows("melody").Select(row => Load(corpus, row))];

    /// <summary>The pitch every 20 ms from time zero. The file's first label is at 20 ms.</summary>
    public static float[] ReadMidi(string labelPath) =>
    [
        Stem.Unpitched,
        .. File.ReadLines(labelPath).Select(line => double.Parse(line.Split('\t')[1], CultureInfo.InvariantCulture))
            .Select(hertz => hertz > 0 ? (float)Pitch.FromHertz(hertz).Midi : Stem.Unpitched),
    ];

    /// <summary>Voice and backing at equal power, as the corpus mixes them.</summary>
    public Stem Mix()
    {
        float[] samples = [.. Voice.Samples];
        Augment.MixInto(samples, Backing.Samples, Voice.Rms / Backing.Rms);
        return new Stem(samples, Voice.Midi, LabelStepSamples);
    }

    private static KaraokeClip Load(Corpus corpus, CorpusRow row)
    {
        float[] Part(string name) => Corpus.Load(corpus.PathOf($"mir1k/{name}/{Path.GetFileName(row.AudioPath)}"), Stem.Rate);

        var voice = new Stem(Part("voice"), ReadMidi(corpus.PathOf(row.Label)), LabelStepSamples);
        return new KaraokeClip(row.Group, voice, new Stem(Part("backing"), [], LabelStepSamples));
    }
}
