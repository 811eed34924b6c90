namespace Solfa.Training;

/// <summary>The ways in which a singer's pitch moves without making a new note: a scoop into it, and vibrato.</summary>
internal sealed record Gesture(
    double ScoopSemitones, double ScoopSeconds, double VibratoSemitones, double VibratoHertz, double VibratoDelaySeconds)
{
    public static Gesture Draw(Random random, double noteSeconds, double vibratoChance, double scoopChance) => new(
        random.Chance(scoopChance) ? random.LogUniform(0.4, 3.5) * (random.Chance(0.85) ? -1 : 0.5) : 0,
        Math.Min(random.Uniform(0.04, 0.18), 0.4 * noteSeconds),
        noteSeconds > 0.35 && random.Chance(vibratoChance) ? random.Uniform(0.15, 1.1) : 0,
        random.Uniform(4.5, 7.5),
        random.Chance(0.4) ? 0 : random.Uniform(0, 0.5 * noteSeconds));

    /// <summary>Rises smoothly from 0 to 1 as its argument does.</summary>
    public static double Ramp(double share) => 0.5 - (0.5 * double.CosPi(Math.Clamp(share, 0, 1)));

    public double SemitonesAt(double seconds) =>
        (ScoopSemitones * Math.Pow(Math.Max(0, 1 - (seconds / ScoopSeconds)), 1.5))
        + (VibratoSemitones * Math.Min(1, (seconds + 0.01) / (VibratoDelaySeconds + 0.01))
            * double.SinPi(2 * VibratoHertz * seconds));
}
