namespace Solfa;

/// <summary>How a performer sits against the beat: the likeliest values, given where in their pulses the notes start.</summary>
/// <param name="LagSeconds">How far behind the beat they play.</param>
/// <param name="DeviationSeconds">How far one note strays from that.</param>
/// <param name="Swing">The share of a swung pulse that its first eighth takes.</param>
internal sealed record Feel(double LagSeconds, double DeviationSeconds, double Swing)
{
    private const int FewestOnsets = 8;
    private const int MostOnsets = 600;
    private const int FewestSwungNotes = 5;
    private const double LagPriorSeconds = 0.025;
    private const double StrayShare = 0.02;

    // In log odds. Most tunes are straight.
    private const double SwingHandicap = 4;

    private static readonly double[] Lags = [0, 0.015, -0.015, 0.03, -0.03, 0.045, -0.045, 0.06, 0.08];
    private static readonly double[] Deviations = [0.012, 0.02, 0.03, 0.045, 0.065];
    private static readonly double[] SwingShares = [2.0 / 3, 0.62, 0.7];

    // Places in a pulse, and how often notes start on each.
    private static readonly (double Place, double Share)[] Straight =
        [(0, 0.46), (0.5, 0.34), (0.25, 0.06), (0.75, 0.08), (1.0 / 3, 0.025), (2.0 / 3, 0.025), (5.0 / 6, 0.01)];
    private static readonly (double Place, double Share)[] Dotted = [(0, 0.55), (0.75, 0.35), (0.5, 0.1)];
    private static readonly (double Place, double Share)[] Triplets = [(0, 0.45), (1.0 / 3, 0.25), (2.0 / 3, 0.25), (0.5, 0.05)];
    private static readonly (double Place, double Share)[] Ternary =
        [(0, 0.42), (1.0 / 3, 0.2), (2.0 / 3, 0.28), (1.0 / 6, 0.02), (0.5, 0.04), (5.0 / 6, 0.04)];

    private static readonly Feel Usual = new(0, 0.04, SwingShares[0]);

    public static Feel Of(GridOnset[] onsets, BarGrid grid)
    {
        // Beats that were fitted to the notes pass right through some, which says nothing of the performer.
        Phase[] phases =
            [.. PhasesOf(onsets, grid).Where(phase => !grid.Score.IsGuessed || phase.Place is > 1e-4 and < 1 - 1e-4)];
        double[] swings = phases.Any(phase => phase.Pulse.IsSwung) ? SwingShares : SwingShares[..1];
        return phases.Length < FewestOnsets ? Usual : swings.Select(FitWith).MaxBy(fit => fit.LogLikelihood).Feel;

        (Feel Feel, double LogLikelihood) FitWith(double swing)
        {
            (double, double)[] swung = Swung(swing);
            (Feel feel, double likelihood) = Fit(phases, pulse => pulse.IsTernary ? Ternary : pulse.IsSwung ? swung : Straight);
            return (feel with { Swing = swing }, likelihood);
        }
    }

    /// <summary>Whether long and short pairs explain the onsets better than even eighths, dotted pairs or triplets do.</summary>
    public static bool Swings(GridOnset[] onsets, BarGrid grid)
    {
        Phase[] phases = [.. PhasesOf(onsets, grid).Where(phase => !phase.Pulse.IsTernary)];
        return phases.Count(phase => phase.Place is > 0.58 and < 0.76) >= FewestSwungNotes
            && SwingShares.Select(Swung).Max(Likelihood) > SwingHandicap + new[] { Straight, Dotted, Triplets }.Max(Likelihood);

        double Likelihood((double, double)[] places) => Fit(phases, _ => places).LogLikelihood;
    }

    private static (double Place, double Share)[] Swung(double swing) => [(0, 0.53), (swing, 0.39), (1.0 / 3, 0.05), (0.5, 0.03)];

    private static Phase[] PhasesOf(GridOnset[] onsets, BarGrid grid) =>
    [
        .. from onset in onsets.Where((_, index) => index % (1 + (onsets.Length / MostOnsets)) == 0)
           let pulse = grid.PulseAt(onset.Tick)
           select new Phase(pulse, (onset.Tick - pulse.Start) / pulse.FullLength, pulse.FullLength / onset.TicksPerSecond),
    ];

    private static (Feel Feel, double LogLikelihood) Fit(
        Phase[] phases, Func<GridPulse, (double Place, double Share)[]> placesOf) =>
        Lags.SelectMany(_ => Deviations, (lag, deviation) => Usual with { LagSeconds = lag, DeviationSeconds = deviation })
            .Select(feel => (Feel: feel, LogLikelihood: phases.Sum(phase => Math.Log(feel.Density(phase, placesOf(phase.Pulse))))
                - (0.5 * Math.Pow(feel.LagSeconds / LagPriorSeconds, 2))))
            .MaxBy(fit => fit.LogLikelihood);

    private double Density(Phase phase, (double Place, double Share)[] places)
    {
        double deviation = DeviationSeconds / phase.PulseSeconds, density = StrayShare;
        foreach ((double place, double share) in places)
        {
            double distance = phase.Place - (LagSeconds / phase.PulseSeconds) - place;
            double error = (distance - Math.Round(distance)) / deviation;
            density += share * Math.Exp(-0.5 * error * error) / (deviation * Math.Sqrt(Math.Tau));
        }

        return density;
    }

    private sealed record Phase(GridPulse Pulse, double Place, double PulseSeconds);
}
