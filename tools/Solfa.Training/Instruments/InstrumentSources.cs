using System.Globalization;

namespace Solfa.Training;

/// <summary>Draws the clips of each studio and SoundFont.</summary>
internal sealed class InstrumentSources(TrainingContext context, Random random)
{
    public const string Philharmonia = "philharmonia", Iowa = "iowa", Erhu = "erhu", Singers = "mir1k", Strums = "strums";

    /// <summary>The dizi's recordings in two parts that share no album, so that one can be held out.</summary>
    public const string Dizi = "dizi", OtherDizi = "other-dizi";

    /// <summary>
    /// Records of bands; bands played by the training fonts, which are far cleaner; and classical and jazz records.
    /// </summary>
    public const string Bands = "bands", Arrangements = "arrangements", Concerts = "concerts";

    /// <summary>Singers and microphones that the model never trains on.</summary>
    public const string SightSingers = "ssvd";

    private const int Rate = RandomStudio.SourceRate;
    private const int ClipSeconds = 3, ClipSamples = ClipSeconds * Rate;
    private const double PhraseShare = 0.4;

    public static string[] Training { get; } =
        [Philharmonia, Iowa, Erhu, Dizi, OtherDizi, Singers, Strums, Bands, Arrangements, Concerts, .. Sampler.TrainingFonts];

    public static string[] HeldOut { get; } = [Sampler.HeldOutFont, SightSingers];

    /// <param name="source">One of <see cref="Training"/> or <see cref="HeldOut"/>.</param>
    /// <param name="count">About how many clips to draw of each instrument from a SoundFont. Recordings give more.</param>
    public IEnumerable<LabeledClip> Draw(string source, int count) => source switch
    {
        Philharmonia or Iowa or Erhu => Rows("instrument", source).GroupBy(row => row.Label)
            .SelectMany(rows => NotesAndPhrases([.. rows], (source == Erhu ? 6 : 4) * count)),
        Dizi or OtherDizi => Rows("instrument", "dizi-flute").GroupBy(row => row.Group)
            .Where((_, album) => (album % 3 == 1) == (source == OtherDizi))
            .SelectMany(album => Excerpts([.. album], "dizi", (int)(count * Math.Sqrt(album.Count()) / 7))),
        Singers => Excerpts(Rows("pitch", source), "voice", 4 * count),
        SightSingers => Excerpts(Rows("notes", source), "voice", count),
        Strums => context.Corpus.TrainingRows("strums").GroupBy(row => row.Set)
            .SelectMany(rows => Excerpts([.. rows], "guitar", count, perRecording: 2)),
        Bands => Excerpts(Songs(areConcerts: false), InstrumentExample.Band, 3 * count)
            .Concat(Excerpts(Rows("melody", Singers), InstrumentExample.Band, 2 * count))
            .Concat(Repeat(count / 5, () => new(InstrumentExample.Band, Augment.Noise(ClipSamples, random)))),
        Concerts => Excerpts(Songs(areConcerts: true), InstrumentExample.Western, 7 * count, perRecording: 8),
        Arrangements => Sampler.TrainingFonts.Select(font => new GeneralMidiPlayer(context.OpenSampler(font), random))
            .SelectMany(player => Repeat(count, () => new(InstrumentExample.Band, player.Band()))),
        _ => Rendered(new GeneralMidiPlayer(context.OpenSampler(source), random), count),
    };

    private static IEnumerable<LabeledClip> Repeat(int count, Func<LabeledClip> draw) =>
        Enumerable.Range(0, count).Select(_ => draw());

    private static SoloNote LoadNote(CorpusRow row)
    {
        float[] note = Corpus.Load(row.AudioPath, Rate);
        float threshold = 0.02f * note.Max();
        int start = Math.Max(0, Array.FindIndex(note, sample => sample > threshold) - (Rate / 50));
        string name = Path.GetFileName(row.AudioPath).Split('-')[0];
        return new SoloNote(
            int.TryParse(name.AsSpan(1), CultureInfo.InvariantCulture, out int key) ? key : null,
            note[start..Math.Min(note.Length, start + ClipSamples)]);
    }

    private CorpusRow[] Rows(string task, string set) => [.. context.Corpus.TrainingRows(task).Where(row => row.Set == set)];

    private CorpusRow[] Songs(bool areConcerts) =>
        [.. context.Corpus.TrainingRows("genre").Where(row => (row.Label is "classical" or "jazz") == areConcerts)];

    private IEnumerable<LabeledClip> NotesAndPhrases(CorpusRow[] rows, int count)
    {
        random.Shuffle(rows);
        string label = rows[0].Label;
        SoloNote[] notes = [.. rows.Take(count).Select(LoadNote)];
        var player = new PhrasePlayer(label, notes, random);
        return Enumerable.Range(0, count).Select(index => random.Chance(label == "erhu" ? 2 * PhraseShare : PhraseShare)
            ? new LabeledClip(label, player.Phrase(ClipSeconds))
            : new LabeledClip(label, notes[index % notes.Length].Samples, IsPhrase: false));
    }

    /// <summary>Several excerpts from each recording drawn, since decoding costs more than all the rest.</summary>
    private IEnumerable<LabeledClip> Excerpts(CorpusRow[] rows, string label, int count, int perRecording = 4)
    {
        for (int drawn = 0; drawn < count; drawn += perRecording)
        {
            float[] recording = Corpus.Load(random.Pick(rows).AudioPath, Rate);
            for (int excerpt = 0; excerpt < perRecording; excerpt++)
            {
                int start = random.Next(Math.Max(0, recording.Length - ClipSamples));
                yield return new LabeledClip(label, recording[start..Math.Min(recording.Length, start + ClipSamples)]);
            }
        }
    }

    private IEnumerable<LabeledClip> Rendered(GeneralMidiPlayer player, int count) => GeneralMidiPlayer.Labels
        .SelectMany(label => Repeat(count, () => random.Chance(PhraseShare)
            ? new LabeledClip(label, player.Phrase(label))
            : new LabeledClip(label, player.Note(label), IsPhrase: false)))
        .Concat(Repeat(count / 2, () => new(InstrumentExample.Band, player.Ensemble())));
}
