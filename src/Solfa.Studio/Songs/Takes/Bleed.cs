namespace Solfa.Studio;

/// <summary>How much of the loudspeakers a take has.</summary>
internal enum BleedLevel
{
    None,

    /// <summary>They were heard, and what is left without them is the performer.</summary>
    Cancelled,

    /// <summary>What is left is no louder than what may be left of them, so it must not be marked.</summary>
    Drowned,
}

/// <summary>A take without what the loudspeakers put into it.</summary>
/// <param name="Samples">The take, untouched wherever they were not heard.</param>
/// <param name="Level">How much they were heard.</param>
/// <param name="DelaySeconds">From playing a sound to recording it, where they were heard.</param>
internal sealed record Bleed(float[] Samples, BleedLevel Level, double? DelaySeconds)
{
    // Long enough to learn a room from, and short enough for a head that moves and two clocks that drift.
    private const double PieceSeconds = 6;

    // The performer must be this much stronger than what is left of the loudspeakers.
    private const double LeastClearance = 1.5;

    // Even an echo that cancels perfectly leaves something, which a tracker would happily follow.
    private const double LeastShareOfTake = 1e-3;

    // Headphones leak a little, which does no harm and needs no remark.
    private const double UnharmedShare = 0.95;

    /// <summary>Takes what was played out of what the microphone heard. Both start at the same moment.</summary>
    public static Bleed Remove(float[] microphone, float[] played, int sampleRate, CancellationToken cancellationToken)
    {
        int count = Math.Max(1, (int)Math.Round(microphone.Length / (PieceSeconds * sampleRate)));
        Range[] pieces = [.. Enumerable.Range(0, count).Select(index => Edge(index)..Edge(index + 1))];
        var finder = new EchoFinder(sampleRate);
        int?[] delays = Array.ConvertAll(pieces, piece => finder.FindDelay(microphone, played, piece));
        int[] found = [.. delays.OfType<int>().Order()];
        if (found.Length * 3 < count)
        {
            return new Bleed(microphone, BleedLevel.None, null);
        }

        int usualDelay = found[found.Length / 2];
        float[] cleaned = new float[microphone.Length];
        double leftover = 0;
        foreach ((Range piece, int? delay) in pieces.Zip(delays))
        {
            cancellationToken.ThrowIfCancellationRequested();
            leftover += EchoCanceller.Cancel(microphone, played, delay ?? usualDelay, piece, cleaned);
        }

        double kept = EnergyOf(cleaned), whole = EnergyOf(microphone);
        bool isClear = kept > LeastClearance * leftover && kept > LeastShareOfTake * whole;
        return kept > UnharmedShare * whole
            ? new Bleed(microphone, BleedLevel.None, null)
            : new Bleed(cleaned, isClear ? BleedLevel.Cancelled : BleedLevel.Drowned, (double)usualDelay / sampleRate);

        int Edge(int index) => (int)((long)index * microphone.Length / count);
    }

    /// <summary>Copies from any place in a signal, with silence before its start and after its end.</summary>
    public static void CopyFrom(ReadOnlySpan<float> signal, int start, Span<float> destination)
    {
        destination.Clear();
        int first = Math.Max(0, start), end = Math.Min(signal.Length, start + destination.Length);
        if (end > first)
        {
            signal[first..end].CopyTo(destination[(first - start)..]);
        }
    }

    private static double EnergyOf(float[] samples) => samples.Sum(sample => (double)sample * sample);
}
