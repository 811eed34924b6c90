namespace Solfa.Formats;

/// <summary>A score's chords in its bars, as a player reads them. Each part is worked out when it is first needed.</summary>
/// <param name="score">The music as it sounds.</param>
/// <param name="capo">The fret of the capo, if any.</param>
internal sealed class ChordChart(Score score, int capo = 0)
{
    public Score Sounding => score;

    public int Capo => capo;

    /// <summary>The chords as they are fingered above the capo.</summary>
    public Score Shapes => field ??= capo == 0 ? score : new Score(score.Content.WithNotes(_ => [])).Transpose(-capo);

    /// <summary>The shapes from the first chord to the last.</summary>
    public IReadOnlyList<ScoreChord> Played => Shapes.Chords;

    /// <summary>Each shape once, in order of first appearance.</summary>
    public IEnumerable<Chord> DistinctChords => Played.Select(symbol => symbol.Chord).OfType<Chord>().Distinct();

    /// <summary>The tempo in felt pulses; null where no beat was heard.</summary>
    public double? PulsesPerMinute => score.MarkedTempo / score.Meter.PulseBeats;

    /// <summary>The bars from the first chord to the last; none where there is no tempo.</summary>
    public IReadOnlyList<ChartBar> Bars => field ??= score.MarkedTempo is not null && Played.Count > 0 ? LayOut() : [];

    public static string NameOf(ScoreChord symbol) => symbol.Chord?.Name ?? ChordSegment.NoChordName;

    /// <summary>When a chord starts in the recording.</summary>
    public double SecondsOf(ScoreChord symbol) => score.ExcerptStartSeconds + symbol.StartSeconds;

    /// <summary>Counted back from the bar's end, since a pickup lacks its start.</summary>
    private static IEnumerable<double> PulsesOf(Bar bar)
    {
        int count = (int)Math.Round(bar.DurationBeats / bar.Meter.PulseBeats);
        return Enumerable.Range(0, count).Select(pulse => bar.EndBeat - ((count - pulse) * bar.Meter.PulseBeats));
    }

    /// <summary>Moves each change to its nearest pulse.</summary>
    private List<ChartBar> LayOut()
    {
        (Bar Bar, double Beat)[] pulses = [.. score.Bars.SelectMany(PulsesOf, (bar, beat) => (bar, beat))];
        double[] catchments = Array.ConvertAll(pulses, pulse => pulse.Beat - (pulse.Bar.Meter.PulseBeats / 2));
        ILookup<int, string> changes = Played.ToLookup(symbol => Sorted.IndexAt(catchments, symbol.StartBeat), NameOf);
        int first = Sorted.IndexAt(catchments, Played[0].StartBeat);
        int last = Sorted.IndexAt(catchments, Math.Max(Played[^1].StartBeat, Played[^1].EndBeat - score.Meter.PulseBeats));
        List<ChartBar> bars = [];
        string sounding = "";
        for (int pulse = first; pulse <= last && pulse < pulses.Length;)
        {
            (Bar bar, double beat) = pulses[pulse];
            List<string[]> cells = [];
            for (; pulse < pulses.Length && pulses[pulse].Bar == bar; pulse++)
            {
                string[] names = [.. changes[pulse]];
                cells.Add(names.Length == 0 && cells.Count == 0 ? [sounding] : names);
                sounding = names.LastOrDefault(sounding);
            }

            bars.Add(new ChartBar(Math.Max(0, score.ExcerptStartSeconds + score.SecondsAt(beat)), cells));
        }

        return bars;
    }
}

/// <summary>One bar of a chart.</summary>
/// <param name="StartSeconds">The time of its first beat.</param>
/// <param name="Beats">For each beat, the names of the chords that start on it. The first always has one.</param>
internal sealed record ChartBar(double StartSeconds, IReadOnlyList<string[]> Beats);
