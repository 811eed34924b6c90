namespace Solfa.Formats;

/// <summary>
/// A score's chords as a player reads them: each section once, with repeat signs, and the order of the song. Nothing is lost by
/// that, since every bar that is played has a printed one with the same chords.
/// </summary>
/// <example>
/// <code>
/// var chart = new ChordChart(song.Score, new ChartOptions { IsSimple = true });
/// Console.WriteLine($"{chart.OrderText}; try capo {chart.SuggestedCapo}");
/// </code>
/// </example>
public sealed class ChordChart
{
    /// <summary>Charts a score.</summary>
    public ChordChart(Score score, ChartOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(score);
        (Sounding, Options) = (score, options ?? new ChartOptions());
        var harmony = new Score(score.Content.WithNotes(_ => []));
        Shapes = (Options.IsSimple ? SimpleChords.Of(harmony) : harmony).Transpose(-Options.Capo);
        Bars = score.MarkedTempo is not null && Played.Count > 0 ? LayOut() : [];
        Order = ChartFolding.Fold(Bars, Shapes.Sections, Options.IsBarByBar);
    }

    /// <summary>The settings that it was made with.</summary>
    public ChartOptions Options { get; }

    /// <summary>The key of the shapes, which under a capo is not the key that sounds.</summary>
    public Key Key => Shapes.Key;

    /// <summary>Each shape once, in order of first appearance.</summary>
    public IReadOnlyList<Chord> Chords => field ??= [.. Played.Select(symbol => symbol.Chord).OfType<Chord>().Distinct()];

    /// <summary>The fret on which a capo gives the most open shapes, or 0 where one would help little.</summary>
    public int SuggestedCapo => CapoAdvice.For(Shapes.Transpose(Options.Capo), Options.Instrument);

    /// <summary>The bars as they are played, from the first chord to the last; none where no beat was heard.</summary>
    public IReadOnlyList<ChartBar> Bars { get; }

    /// <summary>The printed sections, in order of first appearance.</summary>
    public IReadOnlyList<ChartSection> Sections => field ??= [.. Order.Select(step => step.Section).Distinct()];

    /// <summary>The sections as they are played.</summary>
    public IReadOnlyList<ChartStep> Order { get; }

    /// <summary>The order on one line, such as <c>Intro, Verse x2, Chorus</c>; empty where the form is not known.</summary>
    public string OrderText
    {
        get
        {
            List<(string Name, int Times)> runs = [];
            foreach (string name in Order.Select(step => step.Section.Name))
            {
                if (runs is [.., var last] && last.Name == name)
                {
                    runs[^1] = (name, last.Times + 1);
                }
                else
                {
                    runs.Add((name, 1));
                }
            }

            return string.Join(", ", runs.Select(run => run.Times > 1 ? $"{run.Name} x{run.Times}" : run.Name));
        }
    }

    internal Score Sounding { get; }

    /// <summary>The chords as they are fingered above the capo, in the score's bars.</summary>
    internal Score Shapes { get; }

    /// <summary>The shapes from the first chord to the last.</summary>
    internal IReadOnlyList<ScoreChord> Played => Shapes.Chords;

    /// <summary>The tempo in felt pulses; null where no beat was heard.</summary>
    internal double? PulsesPerMinute => Sounding.MarkedTempo / Sounding.Meter.PulseBeats;

    /// <summary>Whether the order says more than the sections do, read from the top.</summary>
    internal bool HasOrder => Order.Count > Sections.Count;

    internal static string NameOf(ScoreChord symbol) => symbol.Chord?.Name ?? ChordSegment.NoChordName;

    /// <summary>When a chord starts in the recording.</summary>
    internal double SecondsOf(ScoreChord symbol) => Sounding.ExcerptStartSeconds + symbol.StartSeconds;

    /// <summary>The key of a section's shapes, where that is not the song's.</summary>
    internal Key? KeyChangeOf(ChartSection section) =>
        section.First.Source.Key is var key && key.Sharps != Key.Sharps && section.Name.Length > 0 ? key : null;

    /// <summary>Counted back from the bar's end, since a pickup lacks its start.</summary>
    private static IEnumerable<double> PulsesOf(Bar bar)
    {
        int count = (int)Math.Round(bar.DurationBeats / bar.Meter.PulseBeats);
        return Enumerable.Range(0, count).Select(pulse => bar.EndBeat - ((count - pulse) * bar.Meter.PulseBeats));
    }

    /// <summary>Moves each change to its nearest pulse.</summary>
    private List<ChartBar> LayOut()
    {
        (Bar Bar, double Beat)[] pulses = [.. Shapes.Bars.SelectMany(PulsesOf, (bar, beat) => (bar, beat))];
        double[] catchments = Array.ConvertAll(pulses, pulse => pulse.Beat - (pulse.Bar.Meter.PulseBeats / 2));
        ILookup<int, string> changes = Played.ToLookup(symbol => Sorted.IndexAt(catchments, symbol.StartBeat), NameOf);
        int first = Sorted.IndexAt(catchments, Played[0].StartBeat);
        int last = Sorted.IndexAt(catchments, Math.Max(Played[^1].StartBeat, Played[^1].EndBeat - Shapes.Meter.PulseBeats));
        List<ChartBar> bars = [];
        string sounding = "";
        for (int pulse = first; pulse <= last && pulse < pulses.Length;)
        {
            (Bar bar, double beat) = pulses[pulse];
            List<string[]> cells = [];
            for (; pulse < pulses.Length && pulses[pulse].Bar == bar; pulse++)
            {
                string[] names = [.. changes[pulse]];
                bool goesOn = names.Length == 0 || (names is [var only] && only == sounding);
                cells.Add(!goesOn ? names : cells.Count == 0 ? [sounding] : []);
                sounding = names.LastOrDefault(sounding);
            }

            double origin = Sounding.ExcerptStartSeconds;
            bars.Add(new ChartBar(bar, Math.Max(0, origin + Shapes.SecondsAt(beat)), origin + bar.EndSeconds, cells));
        }

        return bars;
    }
}
