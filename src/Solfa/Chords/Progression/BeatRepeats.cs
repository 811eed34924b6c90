using System.Runtime.CompilerServices;

namespace Solfa;

/// <summary>A beat on which the same music is heard again.</summary>
/// <param name="Beat">Its place in the recording.</param>
/// <param name="Likeness">How alike the passages round the two beats are, up to 1.</param>
internal readonly record struct Repeat(int Beat, float Likeness)
{
    // Passages that merely share a key are about this alike.
    private const float ChanceLikeness = 0.35f;

    /// <summary>How much its vote counts, from 0 to 1.</summary>
    public float Weight => Math.Max(0, Likeness - ChanceLikeness) / (1 - ChanceLikeness);
}

/// <summary>
/// For each beat, the few others whose surroundings are most like its own (after Cho and Bello, ISMIR 2011). The search reaches
/// about six minutes either way, so its time grows only linearly with a long recording.
/// </summary>
internal sealed class BeatRepeats
{
    private const int PerBeat = 4;
    private const int MinLagBeats = 4;
    private const int MaxLagBeats = 768;
    private const int ReachBeats = 8;

    private readonly Repeat[] _repeats;

    /// <param name="shapes">See <see cref="BeatChroma.Shapes"/>.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public BeatRepeats(float[][] shapes)
    {
        int count = shapes.Length;
        _repeats = new Repeat[count * PerBeat];
        float[] shorter = new float[count], present = new float[count], longer = new float[count], sums = new float[count + 1];
        Compare(shapes, MinLagBeats - 1, sums, present);
        Compare(shapes, MinLagBeats, sums, longer);
        for (int lag = MinLagBeats; lag < Math.Min(count, MaxLagBeats); lag++)
        {
            (shorter, present, longer) = (present, longer, shorter);
            Compare(shapes, lag + 1, sums, longer);
            for (int beat = 0; beat + lag < count; beat++)
            {
                // A lag one beat off a true repeat is alike too, but its vote would blur the changes.
                if (present[beat] > shorter[beat] && present[beat] >= longer[beat])
                {
                    Offer(beat, new Repeat(beat + lag, present[beat]));
                    Offer(beat + lag, new Repeat(beat, present[beat]));
                }
            }
        }
    }

    /// <summary>The likest first. Where there are too few, the rest have no weight.</summary>
    public ReadOnlySpan<Repeat> this[int beat] => _repeats.AsSpan(beat * PerBeat, PerBeat);

    /// <summary>Writes how alike the passage round each beat is to the one a lag later.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Compare(float[][] shapes, int lag, float[] sums, float[] likeness)
    {
        int pairs = shapes.Length - lag;
        Array.Clear(likeness);
        for (int beat = 0; beat < pairs; beat++)
        {
            sums[beat + 1] = sums[beat] + Simd.Dot(shapes[beat], shapes[beat + lag]);
        }

        for (int beat = 0; beat < pairs; beat++)
        {
            int first = Math.Max(0, beat - ReachBeats), end = Math.Min(pairs, beat + ReachBeats + 1);
            likeness[beat] = (sums[end] - sums[first]) / Math.Max(end - first, ReachBeats + 4);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Offer(int beat, Repeat repeat)
    {
        Span<Repeat> kept = _repeats.AsSpan(beat * PerBeat, PerBeat);
        for (int rank = PerBeat - 1; rank >= 0 && repeat.Likeness > kept[rank].Likeness; rank--)
        {
            if (rank + 1 < PerBeat)
            {
                kept[rank + 1] = kept[rank];
            }

            kept[rank] = repeat;
        }
    }
}
