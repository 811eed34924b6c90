namespace Solfa;

/// <summary>The foremost line of a mix, frame by frame, whoever makes it.</summary>
/// <param name="Track">Its pitch.</param>
/// <param name="Traits">What else is known of each frame.</param>
internal sealed record Lead(PitchTrack Track, IReadOnlyList<PitchTraits> Traits)
{
    /// <summary>A phrase counts as sung from this probability: a played note among those to sing is the worse mistake.</summary>
    public const float SungThreshold = 0.65f;

    private const float HighestHumHertz = 200;
    private const float EvenOdds = 0.5f;

    // Whether a line is sung changes from phrase to phrase, not from frame to frame.
    private const double PhraseSeconds = 1.5;
    private const double VerseSeconds = 3;

    // Where this share of the lead is sung, the singer has the tune and what plays between the phrases is accompaniment.
    private const float LeastSingerShare = 0.3f;

    /// <summary>For each frame, how likely it is that its phrase is sung.</summary>
    public float[] Sung => field ??= SharesWithin(PhraseSeconds, frame => Traits[frame].Sung);

    /// <summary>The lead without the instruments that fill a singer's gaps.</summary>
    public PitchTrack Tune()
    {
        float[] verses = SharesWithin(VerseSeconds, frame => Sung[frame] >= SungThreshold ? 1 : 0);
        return Keep(frame => Sung[frame] >= EvenOdds || (verses[frame] < LeastSingerShare && !IsFaintHum(frame)));
    }

    /// <summary>The lead where a singer has it.</summary>
    public PitchTrack Voice() => Keep(frame => Sung[frame] >= SungThreshold);

    /// <summary>The mains lie under the lead's range, so it is their third harmonic that can pass for a tune.</summary>
    private bool IsFaintHum(int frame) =>
        Track.Frames[frame].GuessHertz is < HighestHumHertz and var hertz && PitchGate.IsMains(hertz / 3)
        && Decibels.FromAmplitude(Traits[frame].Amplitude) < PitchGate.HumDecibels;

    /// <summary>For each frame, how much of the lead within some seconds either way is sung, from 0 to 1.</summary>
    private float[] SharesWithin(double seconds, Func<int, float> sungAt)
    {
        IReadOnlyList<PitchFrame> frames = Track.Frames;
        var shares = new float[frames.Count];
        int reach = (int)Math.Round(seconds / Track.HopSeconds);
        double heard = 1e-3, sung = 0;
        for (int frame = -reach; frame < frames.Count; frame++)
        {
            Count(frame + reach, 1);
            Count(frame - reach - 1, -1);
            if (frame >= 0)
            {
                shares[frame] = (float)(sung / heard);
            }
        }

        return shares;

        void Count(int frame, double sign)
        {
            if (frame >= 0 && frame < frames.Count)
            {
                heard += sign * frames[frame].Confidence;
                sung += sign * frames[frame].Confidence * sungAt(frame);
            }
        }
    }

    private PitchTrack Keep(Func<int, bool> isKept)
    {
        BlockList<PitchFrame> kept = [];
        for (int index = 0; index < Track.Frames.Count; index++)
        {
            PitchFrame frame = Track.Frames[index];
            float confidence = isKept(index) ? frame.Confidence : 0;
            kept.Add(frame with { Confidence = confidence, IsPitched = confidence >= EvenOdds });
        }

        return new PitchTrack(kept, Track.HopSeconds, Track.DurationSeconds);
    }
}
