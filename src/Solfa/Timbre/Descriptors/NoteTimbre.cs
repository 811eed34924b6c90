namespace Solfa;

/// <summary>What a single note sounds like.</summary>
public sealed class NoteTimbre
{
    // A fundamental that is missing altogether would make every ratio infinite.
    private const double MinFundamentalShare = 1e-3;

    internal NoteTimbre(Partials partials, Envelope envelope, Vibrato? vibrato)
    {
        (Hertz, Inharmonicity, Envelope, Vibrato) = (partials.Hertz, partials.Stiffness, envelope, vibrato);
        OvertoneRatios = RatiosOf(partials.Amplitudes).AsReadOnly();
    }

    /// <summary>The frequency of the fundamental.</summary>
    public double Hertz { get; }

    /// <summary>The pitch at A4 = 440 Hz.</summary>
    public Pitch Pitch => Pitch.FromHertz(Hertz);

    /// <summary>How the level rises and falls.</summary>
    public Envelope Envelope { get; }

    /// <summary>The amplitudes of partials 2 to 10 over that of the fundamental; fewer if they would lie above 22 kHz.</summary>
    public IReadOnlyList<double> OvertoneRatios { get; }

    /// <summary>
    /// The coefficient B by which partial n lies at n F √(1 + B n²): 0 for blown and bowed notes, and about 0.0003 in the middle
    /// of a piano. Null if fewer than four partials stand out.
    /// </summary>
    public double? Inharmonicity { get; }

    /// <summary>The vibrato, or null if there is none.</summary>
    public Vibrato? Vibrato { get; }

    internal static double[] RatiosOf(double[] amplitudes)
    {
        double floor = Math.Max(double.Epsilon, MinFundamentalShare * amplitudes.DefaultIfEmpty().Max());
        double fundamental = Math.Max(amplitudes.FirstOrDefault(), floor);
        return [.. amplitudes.Skip(1).Select(amplitude => amplitude / fundamental)];
    }
}
