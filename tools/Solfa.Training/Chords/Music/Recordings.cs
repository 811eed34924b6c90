namespace Solfa.Training;

/// <summary>
/// The corpus's real strums and unaccompanied voices, on one side of the split between training and validation.
/// </summary>
internal sealed class Recordings
{
    // The strums come from only two sources, so whole chords of each are held out; the singers are held out by name.
    private static readonly string[] ValidationStrums =
        ["liege F:maj", "liege B:min", "corbett C#:maj", "corbett Eb:min", "corbett G:min", "corbett A:maj"];
    public static readonly string[] ValidationSingers = ["ani", "bug"];

    private readonly Dictionary<string, float[]> _audio = [];
    private readonly CorpusRow[][] _strumsBySet;
    private readonly CorpusRow[] _voices;

    public Recordings(Corpus corpus, bool isValidation)
    {
        Strums =
            [.. corpus.TrainingRows("strums").Where(row => ValidationStrums.Contains($"{row.Set} {row.Label}") == isValidation)];
        _strumsBySet = [.. Strums.GroupBy(row => row.Set).Select(set => set.ToArray())];
        _voices = [.. corpus.TrainingRows("pitch").Where(row => ValidationSingers.Contains(row.Group) == isValidation)
            .Where((_, index) => index % 2 == 0)];
    }

    public IReadOnlyList<CorpusRow> Strums { get; }

    /// <summary>
    /// A strum from its first sound, as loud as one note of an instrument and tuned to A4 = 440 Hz, then transposed.
    /// </summary>
    public (float[] Sound, Chord Chord) Strum(int semitones, Random random)
    {
        CorpusRow row = random.Pick(random.Pick(_strumsBySet));
        float[] sound = Kept(row.AudioPath, audio => InTune(SampledInstrument.Trim(audio)));
        return (SampledInstrument.Shift(sound, semitones), Chord.Parse(row.Label).Transpose(semitones));
    }

    /// <summary>Phrases of singing, in keys of their own.</summary>
    public float[] Singing(double seconds, Random random)
    {
        var tape = new Tape(seconds);
        for (double time = random.Uniform(-3, 2); time < seconds;)
        {
            float[] phrase = Kept(random.Pick(_voices).AudioPath, audio => audio);
            tape.Play(phrase, time, seconds, 1);
            time += ((double)phrase.Length / Tape.Rate) + random.Uniform(0, 1.5);
        }

        return tape.Samples;
    }

    private static float[] InTune(float[] sound)
    {
        var features = new ChordFeatures(_ => { });
        features.Write(sound);
        return SampledInstrument.Shift(sound, 69 - Pitch.FromHertz(features.Tuning.OverallHertz).Midi);
    }

    private float[] Kept(string path, Func<float[], float[]> prepare)
    {
        if (!_audio.TryGetValue(path, out float[]? sound))
        {
            _audio[path] = sound = SampledInstrument.Level(prepare(Corpus.Load(path, Tape.Rate)));
        }

        return sound;
    }
}
