namespace Solfa;

/// <summary>Turns eighths that are written even into the long and short ones that are played.</summary>
internal static class Swing
{
    /// <summary>The share of a beat that its first eighth takes.</summary>
    public const double LongShare = 2.0 / 3;

    /// <summary>The score as it sounds. A beat that has sixteenths or triplets in it is played as written.</summary>
    public static Score Play(Score score)
    {
        if (score.IsPerformed || !score.Bars.Any(bar => bar.IsSwung))
        {
            return score;
        }

        var grid = new BarGrid(score);
        return new Score(score.Content with
        {
            Parts = [.. score.Parts.Select(part => Play(part, grid))],
            Bars = [.. score.Bars.Select(bar => bar with { IsSwung = false })],
        });
    }

    private static ScorePart Play(ScorePart part, BarGrid grid)
    {
        HashSet<int> finelyDivided =
        [
            .. part.Notes.Select(note => Math.Round(grid.TickAt(note.StartBeat)))
                .Where(tick => (tick - grid.PulseAt(tick).Start) % Ticks.Eighth != 0).Select(grid.PulseIndexAt),
        ];
        return new ScorePart(part.Name, part.Notes.Select(note => note with
        {
            StartBeat = Swung(note.StartBeat),
            DurationBeats = Math.Max(Swung(note.EndBeat) - Swung(note.StartBeat), note.DurationBeats / 2),
        }));

        double Swung(double beat)
        {
            double tick = Math.Round(grid.TickAt(beat));
            bool isOffBeat =
                grid.PulseAt(tick) is { IsSwung: true, Length: Ticks.Quarter } pulse && tick - pulse.Start == Ticks.Eighth;
            return isOffBeat && !finelyDivided.Contains(grid.PulseIndexAt(tick)) ? beat + LongShare - 0.5 : beat;
        }
    }
}
