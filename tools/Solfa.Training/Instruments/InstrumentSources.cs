namespace Solfa.Training;

/// <summary>A sound and its label, at <see cref="RandomStudio.SourceRate"/>.</summary>
internal readonly record struct LabeledClip(string Label, float[] Samples);

/// <summary>Draws the clips of each studio and SoundFont.</summary>
internal sealed class InstrumentSources(TrainingContext context, Random random)
{
    public const string Philharmonia = "philharmonia", Iowa = "iowa", Singers = "mir1k", Strums = "strums", Bands = "bands";

    /// <summary>Bands played by the training fonts, which are far cleaner than records are.</summary>
    public const string Arrangements = "arrangements";

    /// <summary>Singers and microphones that the model never trains on.</summary>
    public const string SightSingers = "ssvd";

    private const string NotSolo = InstrumentExample.NotSoloLabel;
    private const int Rate = RandomStudio.SourceRate;
    private const int ClipSamples = 3 * Rate;
    private const double PhraseShare = 0.2;

    public static string[] Training { get; } =
        [Philharmonia, Iowa, Singers, Strums, Bands, Arrangements, .. Sampler.TrainingFonts];

    public static string[] HeldOut { get; } = [Sampler.HeldOutFont, SightSingers];

    /// <param name="source">One of <see cref="Training"/> or <see cref="HeldOut"/>.</param>
    /// <param name="count">About how many clips to draw of each instrument.</param>
    public IEnumerable<LabeledClip> Draw(string source, int count) => source switch
    {
        Philharmonia or Iowa => Rows("instrument", source).GroupBy(row => row.Label)
            .SelectMany(rows => Notes([.. rows], 2 * count)),
        Singers => Excerpts(Rows("pitch", source), "voice", 4 * count),
        SightSingers => Excerpts(Rows("notes", source), "voice", count),
        Strums => context.Corpus.TrainingRows("strums").GroupBy(row => row.Set)
            .SelectMany(rows => Excerpts([.. rows], "guitar", count / 2)),
        Bands => BandsAndNoise(count),
        Arrangements => Sampler.TrainingFonts.Select(font => new GeneralMidiPlayer(context.OpenSampler(font), random))
            .SelectMany(player => Enumerable.Range(0, count).Select(_ => new LabeledClip(NotSolo, player.Band()))),
        _ => Rendered(new GeneralMidiPlayer(context.OpenSampler(source), random), count),
    };

    private CorpusRow[] Rows(string task, string set) => [.. context.Corpus.TrainingRows(task).Where(row => row.Set == set)];

    private IEnumerable<LabeledClip> Notes(CorpusRow[] rows, int count)
    {
        random.Shuffle(rows);
        float[][] notes = [.. rows.Take(count).Select(row => FromOnset(Corpus.Load(row.AudioPath, Rate)))];
        return Enumerable.Range(0, count)
            .Select(index => random.Chance(PhraseShare) ? Join(notes) : notes[index % notes.Length])
            .Select(samples => new LabeledClip(rows[0].Label, samples));
    }

    private static float[] FromOnset(float[] note)
    {
        float threshold = 0.02f * note.Max();
        int start = Math.Max(0, Array.FindIndex(note, sample => sample > threshold) - (Rate / 50));
        return note[start..Math.Min(note.Length, start + ClipSamples)];
    }

    /// <summary>A phrase of recorded notes, each fading as the next begins.</summary>
    private float[] Join(float[][] notes)
    {
        const int Overlap = Rate / 20;
        var phrase = new float[ClipSamples];
        for (int start = 0; start < phrase.Length;)
        {
            float[] note = random.Pick(notes);
            note = note[..Math.Min(note.Length, (int)(random.LogUniform(0.2, 0.9) * Rate))];
            for (int index = 0; index < Math.Min(Overlap, note.Length); index++)
            {
                note[^(index + 1)] *= (float)index / Overlap;
            }

            Augment.Normalize(note, random.LogUniform(0.05, 0.1));
            Augment.MixInto(phrase.AsSpan(start), note);
            start += Math.Max(Overlap, note.Length - Overlap);
        }

        return phrase;
    }

    /// <summary>Three excerpts from each recording drawn, since decoding costs more than all the rest.</summary>
    private IEnumerable<LabeledClip> Excerpts(CorpusRow[] rows, string label, int count)
    {
        const int PerRecording = 3;
        for (int drawn = 0; drawn < count / PerRecording; drawn++)
        {
            float[] recording = Corpus.Load(random.Pick(rows).AudioPath, Rate);
            for (int excerpt = 0; excerpt < PerRecording; excerpt++)
            {
                int start = random.Next(Math.Max(0, recording.Length - ClipSamples));
                yield return new LabeledClip(label, recording[start..Math.Min(recording.Length, start + ClipSamples)]);
            }
        }
    }

    /// <summary>Classical and jazz tracks are left out, because many are solos.</summary>
    private IEnumerable<LabeledClip> BandsAndNoise(int count)
    {
        CorpusRow[] songs = [.. context.Corpus.TrainingRows("genre").Where(row => row.Label is not ("classical" or "jazz"))];
        return Excerpts(songs, NotSolo, 2 * count)
            .Concat(Excerpts(Rows("melody", Singers), NotSolo, 2 * count))
            .Concat(Enumerable.Range(0, count / 5).Select(_ => new LabeledClip(NotSolo, Augment.Noise(ClipSamples, random))));
    }

    private IEnumerable<LabeledClip> Rendered(GeneralMidiPlayer player, int count) =>
        GeneralMidiPlayer.Labels
            .SelectMany(label => Enumerable.Range(0, count).Select(_ => new LabeledClip(label, NoteOrPhrase(player, label))))
            .Concat(Enumerable.Range(0, count / 2).Select(_ => new LabeledClip(NotSolo, player.Ensemble())));

    private float[] NoteOrPhrase(GeneralMidiPlayer player, string label) =>
        random.Chance(label is "piano" or "guitar" ? 2 * PhraseShare : PhraseShare) ? player.Phrase(label) : player.Note(label);
}
