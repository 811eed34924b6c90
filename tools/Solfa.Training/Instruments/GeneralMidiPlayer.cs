namespace Solfa.Training;

/// <summary>Improvises notes, phrases and ensembles within each instrument's real range.</summary>
internal sealed class GeneralMidiPlayer(Sampler sampler, Random random)
{
    private const double Seconds = 2.6;

    private static readonly Dictionary<string, Patch[]> Patches = new()
    {
        ["piano"] = [new(0, 21, 108), new(0, 36, 96), new(1, 28, 100)],
        ["guitar"] = [new(24, 40, 84), new(24, 40, 76), new(25, 38, 84), new(25, 40, 76), new(26, 40, 84), new(27, 40, 84)],
        ["violin"] = [new(40, 55, 100), new(40, 55, 88), new(110, 55, 88)],
        ["cello"] = [new(42, 36, 79)],
        ["flute"] = [new(73, 59, 97)],
        ["oboe"] = [new(68, 58, 91)],
        ["clarinet"] = [new(71, 50, 93)],
        ["bassoon"] = [new(70, 34, 74)],
        ["saxophone"] = [new(64, 56, 87), new(65, 49, 81), new(65, 49, 81), new(66, 44, 76), new(67, 37, 68)],
        ["trumpet"] = [new(56, 52, 86)],
        ["horn"] = [new(60, 36, 77)],
        ["trombone"] = [new(57, 38, 73)],
    };

    // Keyboards, guitars, strings and pads; and the bass drum, snare and hi-hats.
    private static readonly int[] ChordPrograms = [0, 0, 2, 4, 5, 6, 16, 19, 24, 25, 27, 46, 48, 50, 62, 88, 89, 90];
    private static readonly int[] DrumKeys = [36, 38, 42, 42, 46];

    // Piano, harpsichord, dulcimer, guitar, harp, strings and koto.
    private static readonly int[] AccompanyingPrograms = [0, 0, 0, 0, 6, 15, 24, 46, 48, 48, 107];

    private static readonly int[] Scale = [0, 2, 4, 5, 7, 9, 11];

    public static IEnumerable<string> Labels => Patches.Keys;

    public float[] Note(string label)
    {
        Patch patch = random.Pick(Patches[label]);
        double seconds = random.Uniform(0.3, Seconds);
        return Render([new SampledNote(patch.Program, patch.AnyKey(random), 0, seconds, random.Next(45, 128))], seconds + 0.3);
    }

    /// <summary>A tune; on a piano or guitar, often with further parts.</summary>
    public float[] Phrase(string label)
    {
        Patch patch = random.Pick(Patches[label]);
        int parts = label is "piano" or "guitar" ? random.Next(1, 5) : 1;
        return Render([.. Enumerable.Range(0, parts).SelectMany(_ => Tune(patch))], Seconds);
    }

    /// <summary>Three to five different instruments.</summary>
    public float[] Ensemble()
    {
        string[] labels = [.. Labels];
        random.Shuffle(labels);
        return Render([.. labels.Take(random.Next(3, 6)).SelectMany(label => Tune(random.Pick(Patches[label])))], Seconds);
    }

    /// <summary>A tune over chords, mostly with bass and drums, on any instruments, synthesisers among them.</summary>
    public float[] Band()
    {
        const int FirstBass = 32, FirstEnsemble = 40, FirstPad = 88;
        var chords = new Patch(random.Pick(ChordPrograms), 48, 72);
        var lead = new Patch(random.Next(FirstEnsemble, FirstPad), 57, 84);
        List<SampledNote> notes = [.. Tune(lead), .. Tune(chords), .. Tune(chords)];
        notes.AddRange(random.Chance(0.8) ? Tune(new Patch(random.Next(FirstBass, FirstEnsemble), 28, 50)) : Tune(chords));
        if (random.Chance(0.7))
        {
            notes.AddRange(Tune(chords).Select(hit => hit with { Program = Sampler.Drums, Key = random.Pick(DrumKeys) }));
        }

        return Render([.. notes], Seconds);
    }

    /// <summary>What might stand behind a soloist: a piano, a harp, a plucked instrument or strings.</summary>
    public float[] Accompaniment()
    {
        var patch = new Patch(random.Pick(AccompanyingPrograms), 40, 74);
        return Render([.. Enumerable.Range(0, random.Next(2, 5)).SelectMany(_ => Tune(patch))], Seconds);
    }

    private IEnumerable<SampledNote> Tune(Patch patch)
    {
        double beat = random.LogUniform(0.09, 0.6), held = random.Uniform(0.7, 1.05);
        int key = patch.AnyKey(random), velocity = random.Next(60, 115);
        for (double start = 0, length; start < Seconds; start += length)
        {
            length = beat * random.Next(1, 3);
            key = Math.Clamp(key + random.Next(-5, 6), patch.LowestKey + 1, patch.HighestKey);
            int inScale = Scale.Contains(key % 12) ? key : key - 1;
            yield return new SampledNote(patch.Program, inScale, start, held * length, velocity + random.Next(-12, 13));
        }
    }

    private float[] Render(SampledNote[] notes, double seconds) => sampler.Render(notes, seconds, RandomStudio.SourceRate);

    private sealed record Patch(int Program, int LowestKey, int HighestKey)
    {
        public int AnyKey(Random random) => random.Next(LowestKey, HighestKey + 1);
    }
}
