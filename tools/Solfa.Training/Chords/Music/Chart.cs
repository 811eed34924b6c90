namespace Solfa.Training;

/// <summary>What a band is handed: a key, a tempo, and bars with a chord on each beat. The bars need not end.</summary>
internal sealed record Chart(Key Key, double BeatsPerMinute, bool IsCompound, IEnumerable<Chord[]> Bars)
{
    private const double SlowestTempo = 56;
    private const double FastestTempo = 195;
    private const int PassageBars = 24;

    private static readonly (int, double)[] BeatsPerBar = [(4, 68), (3, 16), (2, 5), (5, 6), (7, 5)];

    /// <summary>A drawn progression, in any metre.</summary>
    public static Chart Draw(Random random)
    {
        var key = Key.FromPitchClass(random.Next(12), random.Chance(0.62) ? KeyMode.Major : KeyMode.Minor);
        int beats = random.Weighted(BeatsPerBar);
        double tempo = beats switch
        {
            2 => random.Uniform(52, 125),
            > 4 => random.Uniform(95, FastestTempo),
            _ => random.Chance(0.7) ? random.LogUniform(SlowestTempo, FastestTempo) : random.Uniform(80, 150),
        };
        return new Chart(key, tempo, IsCompound: beats == 2 || (beats < 5 && random.Chance(0.14)),
            DrawBars(key, beats, tempo, random));
    }

    /// <summary>A passage of a real song, in another key and at nearly its own tempo.</summary>
    public static Chart From(IReadOnlyList<Hit> hits, Random random)
    {
        while (true)
        {
            Hit hit = random.Pick(hits);
            HitBar[] bars = [.. hit.Bars.Skip(random.Next(hit.Bars.Count - 8)).Take(PassageBars)
                .TakeWhile(bar => !bar.Chords.Contains(null))];
            double tempo = bars.Length < 4 ? 0 : random.Uniform(0.92, 1.08) * 60 / bars[0].BeatSeconds;
            if (tempo is >= SlowestTempo and <= FastestTempo)
            {
                int semitones = random.Next(12);
                Chord[][] moved =
                    [.. bars.Select(bar => bar.Chords.Select(chord => chord!.Value.Transpose(semitones)).ToArray())];
                return new Chart(
                    hit.KeyOf(bars[0]).Transpose(semitones), tempo, bars[0].Meter.IsCompound || random.Chance(0.1),
                    Enumerable.Repeat(moved, int.MaxValue).SelectMany(passage => passage));
            }
        }
    }

    /// <summary>The beat, from 0, that starts a bar's second group: 2 + 2, 3 + 2 or 4 + 3. None in shorter bars.</summary>
    public static int? MiddleBeat(int beatsPerBar) => beatsPerBar > 3 ? (beatsPerBar + 1) / 2 : null;

    private static IEnumerable<Chord[]> DrawBars(Key key, int beats, double tempo, Random random)
    {
        int barsPerChord = beats < 5 && random.Chance(tempo > 100 ? 0.25 : 0.08) ? 2 : 1;
        double midBarChange = barsPerChord == 2 ? 0 : random.Pick([0, 0, 0, 0.25, tempo < 130 ? 0.9 : 0.4]);
        using IEnumerator<Chord> progression = Harmony.Progression(key, random).GetEnumerator();
        for (int bar = 0; ; bar++)
        {
            var chords = new Chord[beats];
            for (int beat = 0; beat < beats; beat++)
            {
                if ((beat == 0 && bar % barsPerChord == 0) || (beat == MiddleBeat(beats) && random.Chance(midBarChange)))
                {
                    progression.MoveNext();
                }

                chords[beat] = progression.Current;
            }

            yield return chords;
        }
    }
}
