namespace Solfa;

/// <summary>Finds the key that suits some notes best.</summary>
internal static class KeyFinder
{
    // In correlation: what ending on the key note is worth, and the lead that makes a key sure.
    private const double FinalNoteBonus = 0.2;
    private const double SureLead = 0.1;

    // Temperley's profiles: the share of passages in the Kostka-Payne corpus that hold each degree.
    private static readonly float[] MajorProfile =
        [.748f, .060f, .488f, .082f, .670f, .460f, .096f, .715f, .104f, .366f, .057f, .400f];
    private static readonly float[] MinorProfile =
        [.712f, .084f, .474f, .618f, .049f, .460f, .105f, .747f, .404f, .067f, .133f, .330f];

    /// <summary>
    /// The key of a melody, from how long each pitch class sounds, starting at C; null if they all sound alike.
    /// </summary>
    public static Key? Of(ReadOnlySpan<float> secondsPerPitchClass)
    {
        float[] seconds = [.. secondsPerPitchClass];
        return seconds.Max() == seconds.Min() ? null : Likeliest(key => Fit(key, seconds));
    }

    /// <summary>The key of a whole tune, which mostly ends on its key note, and whether another fits nearly as well.</summary>
    public static (Key Key, bool IsUnsure) OfTune(float[] secondsPerPitchClass, int finalPitchClass)
    {
        double mean = secondsPerPitchClass.Average();
        double length = Math.Sqrt(secondsPerPitchClass.Sum(seconds => (seconds - mean) * (seconds - mean))) + double.Epsilon;
        Key best = Likeliest(Score), second = Likeliest(key => key == best ? double.MinValue : Score(key));
        return (best, Score(best) - Score(second) < SureLead);

        double Score(Key key) =>
            (Fit(key, secondsPerPitchClass) / length) + (EndsAtHome(key) ? FinalNoteBonus : 0);

        // A pentatonic tune may end on any of its notes, and then mostly lacks the third above that one.
        bool EndsAtHome(Key key) => key.Tonic.PitchClass == finalPitchClass
            && secondsPerPitchClass[(finalPitchClass + (key.Mode == KeyMode.Minor ? 3 : 4)) % 12] > mean / 4;
    }

    /// <summary>The one of the 24 keys that fits best.</summary>
    public static Key Likeliest(Func<Key, double> fitOf)
    {
        Key likeliest = default;
        double bestFit = double.NegativeInfinity;
        for (int index = 0; index < 24; index++)
        {
            var key = Key.FromPitchClass(index % 12, (KeyMode)(index / 12));
            double fit = fitOf(key);
            if (fit > bestFit)
            {
                (likeliest, bestFit) = (key, fit);
            }
        }

        return likeliest;
    }

    /// <summary>In proportion to the correlation of the notes with the key's profile.</summary>
    public static double Fit(Key key, float[] secondsPerPitchClass)
    {
        float[] profile = key.Mode == KeyMode.Major ? MajorProfile : MinorProfile;
        double mean = profile.Average(), product = 0, squares = 0;
        for (int degree = 0; degree < 12; degree++)
        {
            product += (profile[degree] - mean) * secondsPerPitchClass[(key.Tonic.PitchClass + degree) % 12];
            squares += (profile[degree] - mean) * (profile[degree] - mean);
        }

        return product / Math.Sqrt(squares);
    }
}
