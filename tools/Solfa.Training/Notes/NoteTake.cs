using System.Globalization;

namespace Solfa.Training;

/// <summary>One voice or instrument at 16 kHz, with the notes that it performs.</summary>
internal sealed record NoteTake(float[] Samples, Note[] Notes)
{
    public const int Rate = NoteCues.SampleRate;

    public double Seconds => (double)Samples.Length / Rate;

    public static NoteTake Load(Corpus corpus, CorpusRow row) =>
        new(Corpus.Load(row.AudioPath, Rate), ReadNotes(corpus.PathOf(row.Label)));

    /// <summary>Reads lines of start, end and MIDI pitch.</summary>
    public static Note[] ReadNotes(string labelPath) =>
    [
        .. File.ReadLines(labelPath)
            .Select(line => Array.ConvertAll(line.Split('\t'), cell => double.Parse(cell, CultureInfo.InvariantCulture)))
            .Select(cells => new Note(cells[0], cells[1], new Pitch(cells[2]))),
    ];

    /// <summary>A copy as another microphone in another room might record it.</summary>
    public NoteTake Rerecord(Random random)
    {
        float[] samples = [.. Samples];
        Augment.Equalize(samples, Rate, random);
        if (random.Chance(0.35))
        {
            Augment.Reverberate(samples, Rate, random, random.LogUniform(0.15, 1.2), random.Uniform(-22, -5));
        }

        Augment.Normalize(samples, 0.05);
        if (random.Chance(0.7))
        {
            float[] noise = Augment.Noise(samples.Length, random);
            Augment.MixInto(samples, noise, 0.05 * Decibels.ToAmplitude(random.Uniform(-55, -18)));
        }

        return this with { Samples = samples };
    }
}
