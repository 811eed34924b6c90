namespace Solfa;

/// <summary>A piano note as a sum of dying partials, after the physics of a struck, stiff string.</summary>
internal static class Piano
{
    private const double MiddleCHertz = 261.63;
    private const double HighestPartialHertz = 9000;
    private const int MaxPartials = 40;

    private const double HammerSeconds = 0.003;
    private const double DamperSeconds = 0.09;

    // The hammer meets the string at this share of its length, which weakens every eighth partial or so.
    private const double StrikePoint = 0.122;

    // A soundboard radiates little below this, so bass notes are heard by their upper partials.
    private const double SoundboardCutoffHertz = 130;

    // The strings of one key soon fall out of step: a loud prompt sound gives way to a quiet, slowly beating aftersound.
    private const double AftersoundShare = 0.2;
    private const double AftersoundSlowness = 6;
    private const double MaxStringDetuning = 0.0004;

    private const double KnockLevel = 0.035;
    private const int KnockModes = 12;

    public static Sound Strike(double start, double heldSeconds, double hertz, double amplitude)
    {
        return new Sound(start, heldSeconds + DamperSeconds, HammerSeconds, DamperSeconds, Partials);

        IEnumerable<Partial> Partials() => Strings(hertz, amplitude).Concat(Knock(amplitude));
    }

    private static IEnumerable<Partial> Strings(double hertz, double amplitude)
    {
        // Seeded by the key, so that each has its own colour and always the same one.
        var random = new Random(Pitch.FromHertz(hertz).NearestMidi);
        double[] heights = [.. Enumerable.Range(1, Math.Clamp((int)(HighestPartialHertz / hertz), 1, MaxPartials))
            .Select(number => Height(number, hertz) * (0.8 + (0.4 * random.NextDouble())))];
        double scale = amplitude / Math.Sqrt(heights.Sum() * Math.Sqrt(heights.Sum(height => height * height)));
        double stiffness = Stiffness(hertz);
        for (int number = 1; number <= heights.Length; number++)
        {
            // Stiffness stretches the partials. The first stays exactly in tune, since this is a reference tone.
            double partialHertz = number * hertz * Math.Sqrt((1 + (stiffness * number * number)) / (1 + stiffness));
            double height = scale * heights[number - 1], decay = PromptDecaySeconds(hertz, partialHertz);
            double detuning = number == 1 ? 0 : MaxStringDetuning * ((2 * random.NextDouble()) - 1);
            double phase = Math.Tau * random.NextDouble();
            yield return new Partial(partialHertz, height * (1 - AftersoundShare), decay, phase);
            yield return new Partial(partialHertz * (1 + detuning), height * AftersoundShare, decay * AftersoundSlowness, phase);
        }
    }

    private static double Height(int number, double hertz)
    {
        double partialHertz = number * hertz, feltCutoffHertz = 1500 * Math.Pow(hertz / MiddleCHertz, 0.2);
        double strike = 0.05 + Math.Abs(double.SinPi(number * StrikePoint));
        double felt = 1 / (1 + Math.Pow(partialHertz / feltCutoffHertz, 2.2));
        double soundboard = 1 / (1 + Math.Pow(SoundboardCutoffHertz / partialHertz, 2));
        return strike * felt * soundboard / Math.Pow(number, 1.45);
    }

    /// <summary>The inharmonicity coefficient, which is least in the wound strings and grows as the plain ones shorten.</summary>
    private static double Stiffness(double hertz) => Math.Clamp(2.2e-4 * Math.Pow(hertz / MiddleCHertz, 1.3), 7e-5, 6e-3);

    private static double PromptDecaySeconds(double hertz, double partialHertz) =>
        1 / ((2.3 * Math.Pow(hertz / MiddleCHertz, 0.65)) + (partialHertz / 1200) + Math.Pow(partialHertz / 2800, 2));

    /// <summary>The thud of the action, which rings the same few modes of the case whatever the key.</summary>
    private static IEnumerable<Partial> Knock(double amplitude) =>
        from mode in Enumerable.Range(0, KnockModes)
        select new Partial(83 * Math.Pow(1.31, mode), amplitude * KnockLevel, 0.022 * Math.Pow(0.87, mode), mode * mode);
}
