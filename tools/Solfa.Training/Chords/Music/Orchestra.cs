namespace Solfa.Training;

/// <summary>The instruments that takes are played on: those of one SoundFont, and perhaps recorded and synthetic ones.</summary>
internal sealed class Orchestra
{
    private const int SyntheticsOfEachKind = 10;

    // General MIDI programs, from 0. The commoner ones are listed twice.
    private static readonly int[] GuitarPrograms = [24, 24, 25, 25, 25, 26, 27, 27, 29];
    private static readonly int[] KeyboardPrograms = [0, 0, 0, 0, 1, 2, 4, 4, 5, 6, 11, 46];
    private static readonly int[] SustainedPrograms = [16, 18, 19, 20, 21, 21, 22, 23, 40, 41, 48, 48, 50, 52, 61, 81, 89, 90];
    private static readonly int[] BowedPrograms = [40, 41, 48, 48, 48, 49, 52, 60, 71, 73];
    private static readonly int[] BassPrograms = [32, 33, 34, 35, 38, 39];
    private static readonly int[] LeadPrograms = [0, 22, 26, 29, 40, 53, 56, 65, 71, 73, 80];

    private readonly Dictionary<int, SampledInstrument> _programs = [];
    private readonly Dictionary<(int Kit, int Key), float[]> _drums = [];
    private readonly Sampler _sampler;
    private readonly RecordedInstruments? _recorded;
    private readonly SampledInstrument[]? _plucked;
    private readonly SampledInstrument[]? _held;
    private readonly int[]? _drumMachines;

    /// <summary>An orchestra of the SoundFont alone.</summary>
    public Orchestra(Sampler sampler) => _sampler = sampler;

    public Orchestra(Sampler sampler, RecordedInstruments recorded, Random random)
    {
        (_sampler, _recorded) = (sampler, recorded);
        _plucked = [.. Enumerable.Range(0, SyntheticsOfEachKind).Select(_ => Synthetic(isPlucked: true))];
        _held = [.. Enumerable.Range(0, SyntheticsOfEachKind).Select(_ => Synthetic(isPlucked: false))];
        _drumMachines = [.. Enumerable.Range(0, SyntheticsOfEachKind).Select(_ => random.Next(1, 1 << 20))];

        SampledInstrument Synthetic(bool isPlucked) => SyntheticSounds.Instrument(random, isPlucked);
    }

    /// <summary>Gives one full orchestra at a time, so that only one SoundFont's notes are in memory.</summary>
    public static IEnumerable<Orchestra> ForEachTrainingFont(TrainingContext context, Random random)
    {
        var recorded = new RecordedInstruments(context.Corpus);
        foreach (string font in Sampler.TrainingFonts)
        {
            // The last font's notes are old, so they would otherwise linger beside the next one's.
            GC.Collect();
            yield return new Orchestra(context.OpenSampler(font), recorded, random);
        }
    }

    public SampledInstrument Guitar(Random random) =>
        Sometimes(_recorded?.Guitars, 0.25, random) ?? Sometimes(_plucked, 0.25, random) ?? Program(random.Pick(GuitarPrograms));

    public SampledInstrument Keyboard(Random random) =>
        Sometimes(_recorded?.Pianos, 0.25, random) ?? Program(random.Pick(KeyboardPrograms));

    public SampledInstrument Sustained(Random random) =>
        Sometimes(_recorded?.Sustained, 0.2, random) ?? Sometimes(_held, 0.3, random) ?? Program(random.Pick(SustainedPrograms));

    /// <summary>Strings, or the winds and voices that play with them, whose notes start softly.</summary>
    public SampledInstrument Bowed(Random random) =>
        Sometimes(_recorded?.Sustained, 0.3, random) ?? Program(random.Pick(BowedPrograms));

    public SampledInstrument Bass(Random random) => Sometimes(_held, 0.1, random) ?? Program(random.Pick(BassPrograms));

    public SampledInstrument Lead(Random random) =>
        Sometimes(_recorded?.Sustained, 0.2, random) ?? Sometimes(_held, 0.15, random) ?? Program(random.Pick(LeadPrograms));

    /// <summary>Any instrument that plays chords.</summary>
    public SampledInstrument Harmony(Random random) =>
        random.NextDouble() switch { < 0.48 => Guitar(random), < 0.76 => Keyboard(random), _ => Sustained(random) };

    /// <summary>The sound of each General MIDI drum key: the SoundFont's own (kit 0), or a drum machine's.</summary>
    public Func<int, float[]> Kit(Random random)
    {
        int kit = _drumMachines is not null && random.Chance(0.3) ? random.Pick(_drumMachines) : 0;
        return key => _drums.TryGetValue((kit, key), out float[]? sound) ? sound : _drums[(kit, key)] = Drum(key);

        float[] Drum(int key) => SampledInstrument.Level(kit == 0
            ? _sampler.Render([new SampledNote(Sampler.Drums, key, 0, 1, 100)], 1.5, Tape.Rate)
            : SyntheticSounds.Drum(key, new Random((128 * kit) + key)));
    }

    /// <summary>Every other key is rendered, each at a velocity of its own.</summary>
    private SampledInstrument Program(int program)
    {
        const double Seconds = SampledInstrument.NoteSeconds;
        return _programs.TryGetValue(program, out SampledInstrument? known) ? known : _programs[program] = new SampledInstrument(
            key => key - (key % 2),
            key => _sampler.Render([new SampledNote(program, key, 0, Seconds, 70 + (key * 37 % 50))], Seconds, Tape.Rate))
        {
            IsGuitar = GuitarPrograms.Contains(program),
        };
    }

    private static SampledInstrument? Sometimes(SampledInstrument[]? instruments, double probability, Random random) =>
        instruments is not null && random.Chance(probability) ? random.Pick(instruments) : null;
}
