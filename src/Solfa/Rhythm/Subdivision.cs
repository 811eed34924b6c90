namespace Solfa;

/// <summary>How beats are divided.</summary>
internal enum BeatDivision
{
    /// <summary>In halves and quarters, or not at all.</summary>
    Straight,

    /// <summary>Long and short.</summary>
    Swung,

    /// <summary>In three, each of them played.</summary>
    Compound,
}

/// <summary>Finds the <see cref="BeatDivision"/> from where in the beat the onsets fall, over a whole recording.</summary>
internal static class Subdivision
{
    private const int Phases = 24;
    private const double ReachSeconds = 0.06;
    private const float MinMiddleStress = 1.05f;

    // The late onset must be this much stronger than the even one, and have this share of the beat's own strength.
    private const float MinLead = 1.5f;
    private const float MinOffbeatShare = 0.12f;

    // A shuffle fills in the middle of a triplet now and then; a compound metre does so about as often as its end.
    private const float MinMiddleShare = 0.6f;

    // Both thirds of a beat are plainly played if they have this share of its strength, and this lead over its quarters.
    private const float MinThirdsShare = 0.27f;
    private const float MinThirdsLead = 2.5f;

    // An upstroke or a hi-hat is further than this from the strength of the beat before it.
    private const float MaxUnevenness = 0.12f;

    public static BeatDivision Of(IReadOnlyList<Beat> beats, OnsetCurve onsets)
    {
        float[] profile = Profile(beats, onsets);

        // Beats are given as they are felt, which may be a little after their onsets.
        int lead = Enumerable.Range(0, 3).MaxBy(phases => profile[(Phases - phases) % Phases]);
        profile = [.. profile[^lead..], .. profile[..^lead]];
        float floor = profile.Min(), onBeat = Math.Max(Peak(0, 1), Peak(23, 23));
        float middle = Peak(7, 9), even = Peak(11, 13), late = Peak(15, 17);
        float firstSixteenth = Peak(5, 6), lastSixteenth = Peak(18, 19), thirds = Math.Min(middle, late);

        // A compound beat's own sixteenths also fall on its half, but never on its quarters.
        if (middle > MinMiddleShare * late && thirds > MinThirdsShare * onBeat
            && thirds > MinThirdsLead * Math.Max(firstSixteenth, lastSixteenth))
        {
            return BeatDivision.Compound;
        }

        return late <= MinLead * even || late <= lastSixteenth || late <= MinOffbeatShare * onBeat ? BeatDivision.Straight
            : middle > MinMiddleShare * late && middle > firstSixteenth ? BeatDivision.Compound
            : BeatDivision.Swung;

        float Peak(int first, int last) => Simd.Max(profile.AsSpan(first..(last + 1))) - floor;
    }

    /// <summary>Whether bars of three beats stress their middle more than their second and third beats, as 6/8 does.</summary>
    public static bool IsFeltInTwo(IReadOnlyList<Beat> beats, OnsetCurve onsets)
    {
        (float second, float middle, float third) = (0, 0, 0);
        for (int beat = 1; beat < beats.Count; beat++)
        {
            if (beats[beat].NumberInBar == 3)
            {
                (double from, double to) = (beats[beat - 1].Seconds, beats[beat].Seconds);
                second += Near(from, onsets);
                middle += Near((from + to) / 2, onsets);
                third += Near(to, onsets);
            }
        }

        return middle > MinMiddleStress * Math.Max(second, third);
    }

    /// <summary>Whether the offbeats are as strong as the beats, so that the sound alone cannot say which to count.</summary>
    public static bool IsEven(IReadOnlyList<Beat> beats, OnsetCurve onsets)
    {
        (float onBeats, float offBeats) = (0, 0);
        for (int beat = 1; beat < beats.Count; beat++)
        {
            (double from, double to) = (beats[beat - 1].Seconds, beats[beat].Seconds);
            (onBeats, offBeats) = (onBeats + Near(from, onsets), offBeats + Near((from + to) / 2, onsets));
        }

        return Math.Abs(offBeats - onBeats) < MaxUnevenness * onBeats;
    }

    private static float Near(double seconds, OnsetCurve onsets) => onsets.At(onsets.Snap(seconds, ReachSeconds));

    private static float[] Profile(IReadOnlyList<Beat> beats, OnsetCurve onsets)
    {
        var profile = new float[Phases];
        for (int beat = 1; beat < beats.Count; beat++)
        {
            for (int phase = 0; phase < Phases; phase++)
            {
                profile[phase] += onsets.At(double.Lerp(beats[beat - 1].Seconds, beats[beat].Seconds, (double)phase / Phases));
            }
        }

        return profile;
    }
}
