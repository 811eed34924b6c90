using System.Text.RegularExpressions;

namespace Solfa.Training;

/// <summary>The instruments that scores are played on: the corpus's single notes, SoundFonts, and modelled pianos.</summary>
internal sealed class SampleBanks
{
    private const double NoteSeconds = 4;
    private const int ModeledPianos = 5;

    private readonly int _sampleRate;
    private readonly Sampler[] _fonts;
    private readonly CorpusRow[] _recorded;

    public SampleBanks(TrainingContext context, int sampleRate)
    {
        _sampleRate = sampleRate;
        _fonts = [.. Sampler.TrainingFonts.Where(font => !font.StartsWith("OPL", StringComparison.Ordinal))
            .Select(context.OpenSampler)];
        _recorded = [.. context.Corpus.TrainingRows("instrument").Where(row => row.Set is "iowa" or "philharmonia")];

        SampleBank iowa = Recorded(@"Piano\.", isSustained: false), guitar = Recorded("guitar_.*normal", isSustained: false);
        SampleBank[] grands = Programs(21, 108, isSustained: false, [0], [35, 70, 110]);
        Pianos =
        [
            iowa, iowa, iowa, iowa, .. grands, .. grands[..2], .. grands[..2], .. Programs(21, 108, isSustained: false, [1]),
            .. Enumerable.Range(0, ModeledPianos).Select(index => Modeled(new ModeledPiano(new Random(context.Seed + index)))),
        ];
        Guitars = [guitar, guitar, guitar, guitar, .. Programs(38, 88, isSustained: false, [24, 25, 26, 27])];
        Keyboards =
            [.. Programs(30, 96, isSustained: false, [4, 5, 6, 11, 46]), .. Programs(30, 96, isSustained: true, [20, 21, 48])];
        string[] players = ["bassoon", "cello", "clarinet", "flute", "french-horn", "oboe", "saxophone", "trombone"];
        SampleBank violin = Recorded("Violin", isSustained: true);
        RecordedSoloists = [violin, violin, .. players.Select(name => Recorded($"{name}_[^_]+_15_.*normal", isSustained: true))];
        SampledSoloists =
        [
            .. Programs(55, 96, isSustained: true, [40, 73]), .. Programs(48, 86, isSustained: true, [41, 52, 56, 65, 68, 71]),
            .. Programs(34, 74, isSustained: true, [42, 57, 66, 70]),
        ];
    }

    /// <summary>The most lifelike are listed more than once, so that they are drawn more often.</summary>
    public SampleBank[] Pianos { get; }

    public SampleBank[] Guitars { get; }

    /// <summary>Electric pianos, harpsichords, vibraphones, harps, reed organs, accordions and string sections.</summary>
    public SampleBank[] Keyboards { get; }

    public SampleBank[] RecordedSoloists { get; }

    public SampleBank[] SampledSoloists { get; }

    /// <summary>A bank for each General MIDI program in each SoundFont.</summary>
    public SampleBank[] Programs(int lowestKey, int highestKey, bool isSustained, int[] programs, int[]? velocities = null)
    {
        return [.. programs.SelectMany(program => _fonts.Select(font => new SampleBank(Entries(font, program))))];

        IEnumerable<SampleBank.Entry> Entries(Sampler font, int program) =>
            from key in Enumerable.Range(lowestKey, highestKey - lowestKey + 1)
            where program == Sampler.Drums || (key - lowestKey) % 3 == 0
            from velocity in velocities ?? [90]
            select Entry(key, velocity, isSustained, () =>
                font.Render([new SampledNote(program, key, 0, NoteSeconds, velocity)], NoteSeconds, _sampleRate));
    }

    private static int VelocityOf(string name) =>
        Regex.IsMatch(name, @"\.pp\.|pianissimo") ? 35 : Regex.IsMatch(name, @"\.mf\.|piano_|mezzo") ? 70 : 105;

    private SampleBank Modeled(ModeledPiano piano) => new(
        from key in Enumerable.Range(0, 30).Select(index => 21 + (3 * index))
        from velocity in (int[])[45, 100]
        select Entry(key, velocity, isSustained: false, () => piano.Strike(key, velocity, NoteSeconds, _sampleRate)));

    private SampleBank Recorded(string pattern, bool isSustained) => new(
        from note in NoteFile.Matching(_recorded, pattern)
        select Entry(note.Key, VelocityOf(Path.GetFileName(note.AudioPath)), isSustained, () => LoadWithoutRumble(note)));

    private float[] LoadWithoutRumble(NoteFile note)
    {
        float[] sound = Corpus.Load(note.AudioPath, _sampleRate);
        Biquad.HighPass(Math.Min(120, 0.6 * new Pitch(note.Key).ToHertz()), _sampleRate).Process(sound);
        return sound;
    }

    private SampleBank.Entry Entry(int key, int velocity, bool isSustained, Func<float[]> record) =>
        new(key, velocity, new Lazy<NoteSample>(() => new NoteSample(record(), _sampleRate, key, isSustained)));
}
