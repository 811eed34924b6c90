namespace Solfa.Training;

/// <summary>
/// Learns to tell music from one note, one strum, hum and noise, and takes the genres' priors from their counts.
/// </summary>
internal sealed class GenreScreenRecipe() : Recipe(GenreScreen.Kind, "What the default genre method calls music, and its priors.")
{
    private const int Rate = MusicSpectra.SampleRate;
    private const int Songs = 160, Phrases = 240, RecordedNotes = 350, Strums = 80, RenderedNotes = 200, SteadySounds = 200;
    private const int MelodicPrograms = 112;

    // The genre model's calibration favours rare genres by their count to the power of -0.4, and a poor or old recording of a
    // common one then falls to them. This takes half of that back.
    private const double PriorExponent = 0.2;

    public override void Run(TrainingContext context)
    {
        var random = new Random(context.Seed);
        Sampler sampler = context.OpenSampler(Sampler.TrainingFonts[0]);
        Example[] examples =
        [
            .. Describe(MusicOf(context.Corpus, sampler, random), GenreScreen.Music),
            .. Describe(
                NotMusicOf(context.Corpus, sampler, random).Select(sound => Roughen(sound, random)), GenreScreen.NotMusic),
        ];
        float[] priors =
        [
            .. context.Corpus.TrainingRows("genre").CountBy(row => row.Label).OrderBy(genre => genre.Key, StringComparer.Ordinal)
                .Select(genre => (float)(PriorExponent * Math.Log(genre.Value))),
        ];

        string?[] answers = Folds.CrossValidate<Example, string>(examples, Folds.Assign(examples), training =>
        {
            GenreScreen screen = Fit(training);
            return example => screen.IsMusic(example.Features.Whole) ? "music" : "refused";
        });
        foreach (var kind in examples.Zip(answers).GroupBy(pair => pair.First.Group.Split(':')[0], pair => pair.Second))
        {
            Console.WriteLine($"held out, {kind.Key}: {kind.Count(answer => answer == "refused")} of {kind.Count()} refused");
        }

        context.Save(Fit(examples).Save());

        GenreScreen Fit(Example[] training) =>
            new(RidgeRegression.Fit(training, classes: 2, MusicFeatures.Instance.GroupSizes), Series.Centered(priors));
    }

    private static IEnumerable<Example> Describe(IEnumerable<Sound> sounds, int label) =>
        from sound in sounds
        let whole = Pipeline.Run(AudioSource.FromSamples(sound.Samples, Rate), MusicFeatures.Instance.CreateAnalyzer())
        where whole is not null
        select new Example(new RecordingFeatures(whole, []), label, $"{sound.Kind}:{sound.Group}");

    /// <summary>Short clips too, or shortness itself would be learnt.</summary>
    private static IEnumerable<Sound> MusicOf(Corpus corpus, Sampler sampler, Random random)
    {
        var player = new GeneralMidiPlayer(sampler, random);
        string[] instruments = [.. GeneralMidiPlayer.Labels];
        return Draw(corpus.TrainingRows("genre"), Songs, random)
            .SelectMany(song => ((double[])[20, 7, 7, 3]).Select(seconds => song with { Samples = Clip(song.Samples, seconds) }))
            .Concat(Draw(corpus.TrainingRows("pitch"), Phrases / 4, random).Select(take => take with { Kind = "singing" }))
            .Concat(Enumerable.Range(0, Phrases).Select(index => new Sound(
                "rendered music", $"{index}",
                RandomStudio.Unchanged(index % 2 == 0 ? player.Band() : player.Phrase(random.Pick(instruments))))));

        float[] Clip(float[] song, double seconds)
        {
            int length = Math.Min(song.Length, (int)(seconds * Rate));
            return song.AsSpan(random.Next(song.Length - length), length).ToArray();
        }
    }

    private static IEnumerable<Sound> NotMusicOf(Corpus corpus, Sampler sampler, Random random)
    {
        IEnumerable<CorpusRow> notes = corpus.TrainingRows("instrument").Where(row => row.Set is "philharmonia" or "iowa");
        return Draw(notes, RecordedNotes, random).Concat(Draw(corpus.TrainingRows("strums"), Strums, random))
            .Select((sound, index) => sound with { Group = $"{index}" })
            .Concat(Enumerable.Range(0, RenderedNotes).Select(index => new Sound("rendered notes", $"{index}", Rendered())))
            .Concat(Enumerable.Range(0, SteadySounds).Select(index => index % 3 == 0
                ? new Sound("noise", $"{index}", Augment.Noise((int)(Seconds() * Rate), random))
                : new Sound("tones", $"{index}", Tone(Seconds(), random))));

        double Seconds() => random.LogUniform(1.5, 12);

        float[] Rendered()
        {
            double seconds = Seconds();
            return sampler.Render([new(random.Next(MelodicPrograms), random.Next(36, 90), 0, seconds)], seconds + 0.3, Rate);
        }
    }

    /// <summary>A held tone from mains hum to a whistle, some with vibrato and some dying away.</summary>
    private static float[] Tone(double seconds, Random random)
    {
        double hertz = random.LogUniform(50, 1500), vibrato = random.Pick([0, 0, 0.01, 0.03]), decay = random.Pick([0, 0, 0.6]);
        double[] partials =
            [.. Enumerable.Range(1, Math.Min(random.Next(1, 14), (int)(0.45 * Rate / hertz)))
                .Select(n => random.Uniform(0.2, 1) / n)];
        float[] cycle = [.. Enumerable.Range(0, Rate).Select(step =>
            (float)partials.Select((height, index) => height * double.SinPi(2.0 * (index + 1) * step / Rate)).Sum())];
        var tone = new float[(int)(seconds * Rate)];
        double phase = 0;
        for (int index = 0; index < tone.Length; index++)
        {
            double time = (double)index / Rate;
            phase = (phase + (hertz * (1 + (vibrato * double.SinPi(11 * time))))) % Rate;
            tone[index] = (float)(cycle[(int)phase] * Math.Exp(-decay * time));
        }

        return tone;
    }

    /// <summary>Half get a room's noise, and a wait before and after.</summary>
    private static Sound Roughen(Sound sound, Random random)
    {
        if (random.Chance(0.5))
        {
            return sound;
        }

        float[] samples = [.. new float[random.Next(Rate)], .. sound.Samples, .. new float[random.Next(Rate)]];
        double gain = Augment.Rms(samples) * Decibels.ToAmplitude(random.Uniform(-55, -20));
        Augment.MixInto(samples, Augment.Noise(samples.Length, random), gain);
        return sound with { Samples = samples };
    }

    private static IEnumerable<Sound> Draw(IEnumerable<CorpusRow> rows, int count, Random random)
    {
        CorpusRow[] shuffled = [.. rows];
        random.Shuffle(shuffled);
        return shuffled.Take(count).Select(row => new Sound(row.Set, row.Group, Corpus.Load(row.AudioPath, Rate)));
    }

    private sealed record Sound(string Kind, string Group, float[] Samples);
}
