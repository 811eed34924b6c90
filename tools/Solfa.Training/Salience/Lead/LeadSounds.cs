namespace Solfa.Training;

/// <summary>The recordings, scores and instruments that the melody network's examples are made from.</summary>
internal sealed class LeadSounds
{
    private const int StrumsKept = 500;

    public LeadSounds(TrainingContext context, double seconds)
    {
        var random = new Random(context.Seed);
        Stem[] karaoke = context.Stems("lead-karaoke", _ =>
            KaraokeClip.LoadAll(context.Corpus).SelectMany(clip => (Stem[])[WithOnsets(clip.Voice), clip.Backing]));
        Karaoke = [.. karaoke.Chunk(2).Select(pair => (pair[0], pair[1]))];
        SightSingers = context.Stems("lead-sight-singers", _ =>
            context.Corpus.TrainingRows("notes").Select(row => Track(NoteTake.Load(context.Corpus, row))));
        var fft = new RealFft(SyntheticLeads.TableSize);
        Tones = context.Stems("lead-tones", draw => Enumerable.Range(0, 300).Select(_ => draw.Chance(0.5)
            ? SyntheticLeads.Phrase(draw, draw.Uniform(45, 92), fft)
            : Track(new SyntheticSinger(draw).Sing(seconds: 5))));
        Stem[] strums = context.Stems("lead-strums", draw => context.Corpus.TrainingRows("strums")
            .OrderBy(_ => draw.Next()).Take(StrumsKept)
            .Select(row => SampledInstrument.Trim(Corpus.Load(row.AudioPath, Stem.Rate)))
            .Select(strum => new Stem(SampledInstrument.Level(strum), [], 1)));

        // The fourth font imitates an old sound card, and is not worth its memory here.
        Sampler[] samplers = [.. Sampler.TrainingFonts[..3].Select(context.OpenSampler)];
        var recorded = new RecordedInstruments(context.Corpus);
        Soloists = new Soloists(context.Corpus, samplers);
        Accompanists = new Accompanists(
            [.. samplers[..2].Select(sampler => new Orchestra(sampler, recorded, random))],
            Soloists, [.. strums.Select(strum => strum.Samples)], seconds);

        PopSongs = [.. context.Scores.Pop909.Select(song => Arrangement.OfPopSong(song.Value))];
        Scores = [.. context.Scores.WhenInRome.Select(score => Arrangement.OfScore(score.Value))];
        var guitar = context.Scores.GuitarSet.Select(piece => piece.Value).ToDictionary(piece => piece.Name);
        GuitarSolos =
        [
            .. from solo in guitar.Values
               let chords = guitar.GetValueOrDefault(solo.Name.Replace("_solo", "_comp", StringComparison.Ordinal))
               where chords is not null && chords.Name != solo.Name
               select Arrangement.OfSolo(solo, chords),
        ];
    }

    public (Stem Voice, Stem Backing)[] Karaoke { get; }

    public Stem[] SightSingers { get; }

    /// <summary>Additive tones and voices.</summary>
    public Stem[] Tones { get; }

    public Soloists Soloists { get; }

    public Accompanists Accompanists { get; }

    public Arrangement[] PopSongs { get; }

    public Arrangement[] Scores { get; }

    public Arrangement[] GuitarSolos { get; }

    /// <summary>The note network says where a lone voice's notes start.</summary>
    private static Stem WithOnsets(Stem voice) => voice with
    {
        OnsetSeconds = OnsetsOf(NoteExample.Of(new NoteTake(voice.Samples, [])).Transcribe(NoteModel.Bundled)),
    };

    /// <summary>The pitch tracker labels a lone voice whose notes are known.</summary>
    private static Stem Track(NoteTake take)
    {
        PitchTrack track = Pipeline.Run(AudioSource.FromSamples(take.Samples, Stem.Rate), PitchTracker.CreateAnalyzer());
        float[] labels = [.. track.Frames.Select(frame => (float)(frame.Pitch?.Midi ?? Stem.Unpitched))];
        int hopSamples = (int)Math.Round(track.HopSeconds * Stem.Rate);
        return new Stem(take.Samples, labels, hopSamples) { OnsetSeconds = OnsetsOf(take.Notes) };
    }

    private static float[] OnsetsOf(Note[] notes) => Array.ConvertAll(notes, note => (float)note.StartSeconds);
}
