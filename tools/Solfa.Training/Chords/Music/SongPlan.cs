namespace Solfa.Training;

/// <summary>A chart laid out in time, on a grid of steps. Players choose their own parts from it.</summary>
internal sealed class SongPlan
{
    private const double GrooveShare = 0.5;
    private const int LongestBarSteps = 4 * 12;

    private readonly List<Step> _steps = [];
    private readonly double _endSeconds;

    /// <param name="chart">What is played.</param>
    /// <param name="startSeconds">The time of the first downbeat, which may be negative.</param>
    /// <param name="endSeconds">The song goes on for the bars that start before this.</param>
    /// <param name="rubatoDepth">See <see cref="Rubato"/>.</param>
    /// <param name="random">Draws the style.</param>
    public SongPlan(Chart chart, double startSeconds, double endSeconds, double rubatoDepth, Random random)
    {
        (Key, BeatsPerMinute) = (chart.Key, chart.BeatsPerMinute);
        StepsPerBeat = chart.IsCompound ? 3 : 4;
        FinestStep = StepsPerBeat == 4 && (BeatsPerMinute > 135 || random.Chance(0.4)) ? 2 : 1;
        double lilt = !chart.IsCompound && random.Chance(0.1) ? random.Uniform(0.05, 0.3) : 0;
        Rubato? rubato = null;
        _endSeconds = startSeconds;
        foreach (Chord[] bar in chart.Bars.TakeWhile(_ => _endSeconds < endSeconds))
        {
            rubato ??= new Rubato(rubatoDepth, bar.Length * random.Pick([2, 2, 4]), random);
            for (int beat = 0; beat < bar.Length; beat++)
            {
                double stepSeconds = rubato.NextStretch() * 60 / BeatsPerMinute / StepsPerBeat;
                for (int part = 0; part < StepsPerBeat; part++)
                {
                    _steps.Add(new Step(_endSeconds, bar[beat], (beat * StepsPerBeat) + part, bar.Length));
                    _endSeconds += stepSeconds * (part < 2 ? 1 + lilt : 1 - lilt);
                }
            }
        }

        Groove[] fitting = [.. Groove.All.Where(groove => _steps[0].BeatsInBar == 4 && groove.StepsPerBeat == StepsPerBeat
            && BeatsPerMinute >= groove.SlowestTempo && BeatsPerMinute <= groove.FastestTempo)];
        Groove = fitting.Length > 0 && random.Chance(GrooveShare) ? random.Pick(fitting) : null;
        Anticipate(random.Chance(0.15) ? random.Uniform(0.3, 1) : 0, random);
    }

    public Key Key { get; }

    public double BeatsPerMinute { get; }

    /// <summary>The style's rhythm, or null where each player draws one.</summary>
    public Groove? Groove { get; }

    /// <summary>4 for straight time, 3 for swing or triplets.</summary>
    public int StepsPerBeat { get; }

    /// <summary>The steps in the shortest note of a drawn pattern.</summary>
    public int FinestStep { get; }

    public int Steps => _steps.Count;

    public IEnumerable<Beat> Beats => _steps.Where(step => step.InBar % StepsPerBeat == 0)
        .Select(step => new Beat(step.Seconds, (step.InBar / StepsPerBeat) + 1));

    public IEnumerable<ChordSegment> Segments => Enumerable.Range(0, Steps).Where(IsChange)
        .Select(step => new ChordSegment(SecondsAt(step), SecondsAt(NextChange(step)), ChordAt(step)));

    public double SecondsAt(int step) => step < Steps ? _steps[step].Seconds : _endSeconds;

    public Chord ChordAt(int step) => _steps[Math.Min(step, Steps - 1)].Chord;

    public int BeatInBar(int step) => _steps[step].InBar / StepsPerBeat;

    public bool IsChange(int step) => step == 0 || step >= Steps || ChordAt(step) != ChordAt(step - 1);

    public int NextChange(int step) => Enumerable.Range(step + 1, Steps).First(IsChange);

    /// <summary>
    /// 0 on the downbeat, 1 in the middle of the bar, 2 on other beats, 3 on the eighth between, and 4 elsewhere.
    /// </summary>
    public int Weakness(int step) =>
        _steps[step].InBar == 0 ? 0
        : _steps[step].InBar == Chart.MiddleBeat(_steps[step].BeatsInBar) * StepsPerBeat ? 1
        : (step % StepsPerBeat) switch { 0 => 2, 2 => 3, _ => 4 };

    /// <summary>
    /// The steps that a player plays: one bar's pattern, drawn with a chance for each weakness, repeated with some changes.
    /// </summary>
    public List<int> Pattern(double[] chanceByWeakness, double variation, Random random) =>
        Repeat(step => step % FinestStep == 0 && random.Chance(chanceByWeakness[Weakness(step)]), variation, random);

    /// <summary>The same from one of a <see cref="Groove"/>'s patterns.</summary>
    public List<int> Pattern(string bar, double variation, Random random) => Repeat(
        step => bar[_steps[step].InBar % bar.Length] switch { 'x' => true, '?' => random.Chance(0.5), _ => false },
        variation, random);

    private List<int> Repeat(Func<int, bool> draw, double variation, Random random)
    {
        var usual = new bool?[LongestBarSteps];
        return [.. Enumerable.Range(0, Steps)
            .Where(step => random.Chance(variation) ? draw(step) : usual[_steps[step].InBar % LongestBarSteps] ??= draw(step))];
    }

    /// <summary>Brings some changes of chord forward by an eighth, as bands often do.</summary>
    private void Anticipate(double share, Random random)
    {
        for (int step = StepsPerBeat; step < Steps; step += StepsPerBeat)
        {
            if (IsChange(step) && random.Chance(Weakness(step) == 0 ? share / 2 : share))
            {
                for (int early = step - StepsPerBeat + 2; early < step; early++)
                {
                    _steps[early] = _steps[early] with { Chord = ChordAt(step) };
                }
            }
        }
    }

    private readonly record struct Step(double Seconds, Chord Chord, int InBar, int BeatsInBar);
}
