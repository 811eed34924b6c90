using System.Numerics.Tensors;

namespace Solfa;

/// <summary>Marks a take of one held note.</summary>
internal static class HeldNoteJudge
{
    private const double SteadyCents = 15;

    // A lone, long note shows up smaller faults than a tune does.
    private const double NoticeableCents = 10;

    // Further out than this, the singer was not aiming at the target.
    private const double OtherNoteSemitones = 1.5;

    // The slides into and out of the note say nothing about how steadily it is held.
    private const double EdgeShare = 0.1;
    private const double LeastSecondsForDrift = 1;

    public static NoteAssessment Judge(SungFrames take, Pitch target, double a4Hertz)
    {
        float[] sung = Array.FindAll(take.Midi, float.IsFinite);
        if (sung.Length == 0)
        {
            return new NoteAssessment(target, target.ToHertz(a4Hertz), take.Track);
        }

        double center = Contour.Center(sung), cents = 100 * (center - target.Midi);
        float[] held = Contour.Inliers(sung, center);
        int edge = (int)(EdgeShare * held.Length);
        float[] middle = held[edge..^edge];
        Vibrato? vibrato = VibratoMeter.Measure(Series.Scaled(middle, 100), take.HopSeconds);
        int cycleFrames = vibrato is { } swing ? (int)Math.Round(1 / (swing.RateHertz * take.HopSeconds)) : 1;
        double waver = 100 * Waver(middle, cycleFrames);
        double seconds = held.Length * take.HopSeconds, heldShare = (double)held.Length / sung.Length;

        // The halves of a note lie half as far apart as its ends.
        double drift = seconds >= LeastSecondsForDrift ? 2 * 100 * Contour.Drift(middle) : 0;
        return new NoteAssessment(target, target.ToHertz(a4Hertz), take.Track)
        {
            SungHertz = new Pitch(center).ToHertz(a4Hertz),
            WaverCents = waver,
            Vibrato = vibrato,
            HeldSeconds = seconds,
            Accuracy = 100 * Credit.ForPitch(cents) * Credit.ForPitch(waver) * Credit.ForHolding(heldShare),
            Advice = Advise(cents, drift, waver),
        };
    }

    /// <summary>The standard deviation after averaging over one cycle of the vibrato.</summary>
    private static double Waver(float[] midi, int cycleFrames)
    {
        double[] smooth = [.. Enumerable.Range(0, Math.Max(0, midi.Length - cycleFrames + 1))
            .Select(start => (double)TensorPrimitives.Average<float>(midi.AsSpan(start, cycleFrames)))];
        return smooth.Length == 0 ? 0 : TensorPrimitives.StdDev<double>(smooth);
    }

    private static Advice[] Advise(double cents, double driftCents, double waverCents)
    {
        bool isOtherOctave = Credit.IsOtherOctave(cents);
        double offCents = isOtherOctave ? Credit.WithinOctave(cents) : cents;
        Advice?[] remarks =
        [
            isOtherOctave ? new Advice(AdviceKind.OtherOctave, 1) : null,
            ScoreCoach.Either(offCents / 100, OtherNoteSemitones, AdviceKind.LowerNote, AdviceKind.HigherNote)
                ?? ScoreCoach.Either(offCents, NoticeableCents, AdviceKind.Flat, AdviceKind.Sharp),
            ScoreCoach.Either(driftCents, ScoreCoach.NoticeableCents, AdviceKind.DriftsFlat, AdviceKind.DriftsSharp)
                ?? ScoreCoach.Either(waverCents, SteadyCents, null, AdviceKind.Unsteady),
        ];
        return [.. remarks.OfType<Advice>().DefaultIfEmpty(new Advice(AdviceKind.WellDone))];
    }
}
