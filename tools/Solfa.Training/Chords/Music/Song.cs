namespace Solfa.Training;

/// <summary>
/// The plan of a song, on a grid of steps: its tempo, meter, key and chords. Players choose their own parts from it.
/// </summary>
internal sealed class Song
{
    private readonly List<double> _stepSeconds = [];
    private readonly List<Chord> _chords = [];

    /// <param name="startSeconds">The time of the first downbeat, which may be negative.</param>
    /// <param name="endSeconds">The song goes on for the bars that start before this.</param>
    /// <param name="beatsPerMinute">The tempo, from which half of all songs drift a little.</param>
    /// <param name="random">Draws everything else.</param>
    public Song(double startSeconds, double endSeconds, double beatsPerMinute, Random random)
    {
        Key = Key.FromPitchClass(random.Next(12), random.Chance(0.62) ? KeyMode.Major : KeyMode.Minor);
        (BeatsPerMinute, BeatsPerBar, StepsPerBeat) = (beatsPerMinute, random.Chance(0.15) ? 3 : 4, random.Chance(0.16) ? 3 : 4);
        FinestStep = StepsPerBeat == 4 && (beatsPerMinute > 135 || random.Chance(0.4)) ? 2 : 1;
        double drift = random.Chance(0.5) ? random.Uniform(0, 0.008) : 0, step = 60 / beatsPerMinute / StepsPerBeat;
        int barsPerChord = random.Chance(beatsPerMinute > 100 ? 0.25 : 0.08) ? 2 : 1;
        double midBarChange = barsPerChord == 2 ? 0 : random.Pick([0, 0, 0, 0.25, beatsPerMinute < 130 ? 0.9 : 0.4]);
        using IEnumerator<Chord> progression = Harmony.Progression(Key, random).GetEnumerator();
        double time = startSeconds;
        for (int index = 0; time < endSeconds || index % StepsPerBar != 0; index++, time += step)
        {
            if (index % (barsPerChord * StepsPerBar) == 0
                || (index % StepsPerBar == 2 * StepsPerBeat && random.Chance(midBarChange)))
            {
                progression.MoveNext();
            }

            _stepSeconds.Add(time);
            _chords.Add(progression.Current);
            step *= index % StepsPerBeat == 0 ? 1 + (drift * random.Gaussian()) : 1;
        }

        _stepSeconds.Add(time);
    }

    public Key Key { get; }

    public double BeatsPerMinute { get; }

    public int BeatsPerBar { get; }

    /// <summary>4 for straight time, 3 for swing or triplets.</summary>
    public int StepsPerBeat { get; }

    /// <summary>The steps in the shortest note that anyone plays.</summary>
    public int FinestStep { get; }

    public int StepsPerBar => BeatsPerBar * StepsPerBeat;

    public int Steps => _chords.Count;

    public IEnumerable<Beat> Beats => Enumerable.Range(0, Steps / StepsPerBeat)
        .Select(beat => new Beat(SecondsAt(beat * StepsPerBeat), (beat % BeatsPerBar) + 1));

    public IEnumerable<ChordSegment> Segments => Enumerable.Range(0, Steps).Where(IsChange)
        .Select(step => new ChordSegment(SecondsAt(step), SecondsAt(NextChange(step)), ChordAt(step)));

    public double SecondsAt(int step) => _stepSeconds[Math.Min(step, Steps)];

    public Chord ChordAt(int step) => _chords[Math.Min(step, Steps - 1)];

    public bool IsChange(int step) => step == 0 || step >= Steps || _chords[step] != _chords[step - 1];

    public int NextChange(int step) => Enumerable.Range(step + 1, Steps).First(IsChange);

    /// <summary>
    /// 0 on the downbeat, 1 in the middle of the bar, 2 on other beats, 3 on the eighth between, and 4 elsewhere.
    /// </summary>
    public int Weakness(int step) =>
        step % StepsPerBar == 0 ? 0
        : BeatsPerBar == 4 && step % StepsPerBar == 2 * StepsPerBeat ? 1
        : (step % StepsPerBeat) switch { 0 => 2, 2 => 3, _ => 4 };

    /// <summary>
    /// The steps that a player plays: one bar's pattern, drawn with a chance for each weakness, repeated with some changes.
    /// </summary>
    public List<int> Pattern(double[] chanceByWeakness, double variation, Random random)
    {
        bool[] bar = [.. Enumerable.Range(0, StepsPerBar).Select(Draw)];
        return [.. Enumerable.Range(0, Steps).Where(step => random.Chance(variation) ? Draw(step) : bar[step % StepsPerBar])];

        bool Draw(int step) => step % FinestStep == 0 && random.Chance(chanceByWeakness[Weakness(step)]);
    }
}
