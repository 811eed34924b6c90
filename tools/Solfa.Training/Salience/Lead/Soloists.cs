namespace Solfa.Training;

/// <summary>An instrument that can carry a tune, with its range.</summary>
internal sealed record Soloist(SampledInstrument Sound, int Lowest, int Highest)
{
    /// <summary>Whether its notes last for as long as they are played, rather than dying away.</summary>
    public bool IsHeld { get; init; } = true;

    /// <summary>Whether its pitch can be bent.</summary>
    public bool Bends { get; init; } = true;

    public bool Reaches(double key) => key >= Lowest + 2 && key <= Highest - 2;
}

/// <summary>Tune instruments: those of some SoundFonts, and real ones played from the corpus's single notes.</summary>
internal sealed class Soloists
{
    private const double RecordedShare = 0.5;

    // General MIDI programs, from 0, that sound as written. Choirs are left out, since they are neither singer nor instrument.
    private static readonly (int Program, int Lowest, int Highest)[] HeldPrograms =
    [
        (19, 48, 90), (21, 53, 89), (22, 60, 88), (40, 55, 96), (40, 55, 96), (41, 48, 84), (42, 34, 74), (48, 34, 92),
        (56, 54, 86), (57, 38, 72), (59, 55, 84), (60, 40, 76), (64, 56, 87), (65, 49, 82), (66, 44, 77), (68, 58, 90),
        (70, 34, 72), (71, 50, 90), (73, 60, 96), (74, 62, 94), (75, 60, 92), (78, 66, 96), (80, 48, 92), (81, 48, 92),
    ];

    private static readonly int[] GuitarPrograms = [24, 25, 26, 27, 29, 30], KeyboardPrograms = [0, 0, 0, 0, 0, 1, 4, 6, 11, 46];

    private static readonly string[] RecordedHeld =
    [
        @"Violin.*sul[AE]|Violin.*sulG", @"Violin.*sul[GD]|Violin.*sulE", @"Violin", "erhu.*sus",
        "cello_.*_15_forte_", "cello_.*_15_pianissimo", "clarinet_.*_15_forte_", "clarinet_.*_15_piano_", "flute_.*_15_forte_",
        "flute_.*_15_piano_", "oboe_.*_15_forte_", "saxophone_.*_15_fort", "saxophone_.*_15_pian", "bassoon_.*_15_piano_",
        "bassoon_.*_1_forte_", "french-horn_.*_15_mezzo-forte", "trombone_.*_15_forte_", "trumpet_.*_15?_",
    ];

    private readonly (Soloist[] Sampled, Soloist[] Recorded) _held, _guitars, _keyboards;

    public Soloists(Corpus corpus, Sampler[] samplers)
    {
        IReadOnlyList<CorpusRow> notes =
            [.. corpus.TrainingRows("instrument").Where(row => row.Set is "iowa" or "philharmonia" or "erhu")];
        _held = (
            [.. from sampler in samplers
                from held in HeldPrograms
                select new Soloist(Program(sampler, held.Program), held.Lowest, held.Highest)],
            [.. RecordedHeld.Select(pattern => Recorded(notes, pattern, isHeld: true))]);
        _guitars = (
            [.. from sampler in samplers
                from program in GuitarPrograms
                select new Soloist(Program(sampler, program), 43, 88) { IsHeld = false }],
            [Recorded(notes, "guitar_.*forte", isHeld: false), Recorded(notes, "guitar_.*piano", isHeld: false)]);
        _keyboards = (
            [.. from sampler in samplers
                from programs in KeyboardPrograms.GroupBy(program => program)
                let keyboard = new Soloist(Program(sampler, programs.Key), 21, 108) { IsHeld = false, Bends = false }
                from _ in programs
                select keyboard],
            [.. ((string[])[@"Piano\.ff", @"Piano\.mf"])
                .Select(name => Recorded(notes, name, isHeld: false) with { Bends = false })]);
    }

    /// <summary>A bowed or blown instrument that has a key within its range, if any has.</summary>
    public Soloist Held(double key, Random random)
    {
        Soloist[] all = random.Chance(RecordedShare) ? _held.Recorded : _held.Sampled;
        Soloist[] fitting = Array.FindAll(all, soloist => soloist.Reaches(key));
        return random.Pick(fitting.Length > 0 ? fitting : all);
    }

    public Soloist Guitar(Random random) => random.Pick(random.Chance(RecordedShare / 2) ? _guitars.Recorded : _guitars.Sampled);

    public Soloist Keyboard(Random random) => random.Pick(random.Chance(0.3) ? _keyboards.Recorded : _keyboards.Sampled);

    private static SampledInstrument Program(Sampler sampler, int program) => new(
        key => key - (key % 2),
        key => sampler.Render(
            [new SampledNote(program, key, 0, SampledInstrument.NoteSeconds, 65 + (key * 37 % 50))],
            SampledInstrument.NoteSeconds, Stem.Rate));

    /// <summary>The instrument whose file names match a pattern.</summary>
    private static Soloist Recorded(IReadOnlyList<CorpusRow> notes, string pattern, bool isHeld)
    {
        Dictionary<int, string> paths =
            NoteFile.Matching(notes, pattern).DistinctBy(note => note.Key).ToDictionary(note => note.Key, note => note.AudioPath);
        var sound = new SampledInstrument(
            key => paths.Keys.MinBy(recorded => Math.Abs(recorded - key)),
            key =>
            {
                float[] note = InTune(SampledInstrument.Trim(Corpus.Load(paths[key], Stem.Rate)), key);
                return isHeld ? Prolong(note) : note;
            });
        return new Soloist(sound, paths.Keys.Min(), Math.Min(96, paths.Keys.Max())) { IsHeld = isHeld };
    }

    private static float[] InTune(float[] note, int key)
    {
        double[] errors =
        [
            .. Pipeline.Run(AudioSource.FromSamples(note, Stem.Rate), PitchTracker.CreateAnalyzer()).Frames
                .Select(frame => (frame.Pitch?.Midi ?? 0) - key).Where(error => Math.Abs(error) < 0.7).Order(),
        ];
        return errors.Length == 0 ? note : SampledInstrument.Shift(note, -errors[errors.Length / 2]);
    }

    /// <summary>Makes a short note long, by going to and fro through the part that is loud.</summary>
    private static float[] Prolong(float[] note)
    {
        const int Block = Stem.Rate / 20;
        float[] levels = [.. note.Chunk(Block).Select(block => Augment.Rms(block))];
        float loud = 0.55f * levels.Max();
        int first = Array.FindIndex(levels, level => level >= loud) * Block;
        int last = Math.Max(first + Block, Array.FindLastIndex(levels, level => level >= loud) * Block);
        (first, last) = (TurnNear(first + ((last - first) / 4)), TurnNear(last));
        var prolonged = new float[(int)(SampledInstrument.NoteSeconds * Stem.Rate)];
        for (int index = 0, place = 0, step = 1; index < prolonged.Length && last > first; index++, place += step)
        {
            prolonged[index] = note[place];
            step = place >= last ? -1 : place <= first ? 1 : step;
        }

        return last > first ? prolonged : note;

        // A wave can turn back at a crest without a click.
        int TurnNear(int place) =>
            Enumerable.Range(Math.Max(0, Math.Min(place, note.Length) - (Block / 2)), Block / 2).MaxBy(index => note[index]);
    }
}
