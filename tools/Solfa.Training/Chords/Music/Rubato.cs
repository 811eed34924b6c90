namespace Solfa.Training;

/// <summary>How a player stretches time: phrases that swell and shrink, a wandering tempo, and uneven beats.</summary>
/// <param name="depth">How far the tempo swings, as a share of itself; 0 for a machine.</param>
/// <param name="phraseBeats">The beats from one broadening to the next.</param>
/// <param name="random">Draws the rest.</param>
internal sealed class Rubato(double depth, int phraseBeats, Random random)
{
    private readonly double _phase = random.Chance(0.6) ? random.Uniform(0, 0.3) : random.Uniform(0, 2);
    private readonly double _unevenness = depth * random.Uniform(0, 0.25);
    private readonly double _wandering = depth * random.Uniform(0, 0.3);
    private double _drift;
    private int _beat;

    /// <summary>The next beat's length, as a multiple of its written length.</summary>
    public double NextStretch()
    {
        _drift = (0.9 * _drift) + (_wandering * random.Gaussian());
        return Math.Exp((depth * double.CosPi(_phase + (2.0 * _beat++ / phraseBeats))) + _drift
            + (_unevenness * random.Gaussian()));
    }
}
