namespace Solfa;

/// <summary>What a fault costs: each method gives the share of a note's marks that is kept, from 0 to 1.</summary>
internal static class Credit
{
    /// <summary>Past this, the pitch is nearer to another note, and is marked.</summary>
    public const double RightCents = 50;

    /// <summary>An entry within this is on time.</summary>
    public const double OnTimeSeconds = 0.1;

    public const double OctaveCents = 1200;

    private const double FullMarksCents = 20;
    private const double HalfMarksCents = 85;
    private const double OtherOctave = 0.5;
    private const double BrokenRest = 0.8;
    private const double LeastForTiming = 0.25;
    private const double TolerancesToLeast = 3;

    // Slides and consonants take up some of every note.
    private const double FullHeldShare = 0.8;
    private const double FullLengthShare = 0.4;

    private const double FullExplainedShare = 0.95;
    private const double FullCorrelation = 0.95;
    private const double FreeRhythmError = 0.12;
    private const double RhythmErrorCost = 2;
    private const double FreeIntervalError = 0.45;
    private const double IntervalErrorCost = 0.5;

    public static double ForPitch(double cents)
    {
        double excess = Math.Max(0, Math.Abs(WithinOctave(cents)) - FullMarksCents) / (HalfMarksCents - FullMarksCents);
        return (Math.Abs(cents) > OctaveCents / 2 ? OtherOctave : 1) / (1 + (excess * excess));
    }

    public static double ForTiming(double lateSeconds, double toleranceSeconds) =>
        double.Lerp(1, LeastForTiming, Math.Clamp(((Math.Abs(lateSeconds) / toleranceSeconds) - 1) / TolerancesToLeast, 0, 1));

    /// <summary>For the share of the sung time that stays on the note.</summary>
    public static double ForHolding(double share) => Math.Min(1, share / FullHeldShare);

    /// <summary>For the share of the written length that is sung.</summary>
    public static double ForLength(double share) => Math.Min(1, share / FullLengthShare);

    /// <summary>For what became of the rest after the note.</summary>
    public static double ForRest(RestVerdict verdict) => verdict == RestVerdict.Kept ? 1 : BrokenRest;

    /// <summary>For the share of a free take that was taken for notes of the tune.</summary>
    public static double ForExplaining(double share) => Math.Min(1, share / FullExplainedShare);

    /// <summary>For how closely a free take rises and falls with the tune.</summary>
    public static double ForShape(double correlation) => Math.Pow(Math.Min(1, correlation / FullCorrelation), 2);

    /// <summary>For how far a free take's rhythm and intervals stray from the tune's.</summary>
    public static double ForSteps(double rhythmError, double intervalError) => Math.Exp(
        -(RhythmErrorCost * Math.Max(0, rhythmError - FreeRhythmError))
        - (IntervalErrorCost * Math.Max(0, intervalError - FreeIntervalError)));

    public static bool IsOtherOctave(double cents) =>
        Math.Abs(cents) > OctaveCents / 2 && Math.Abs(WithinOctave(cents)) <= RightCents;

    public static double WithinOctave(double cents) => Math.IEEERemainder(cents, OctaveCents);
}
