namespace Solfa;

/// <summary>A short stretch in which the player has damped the sound. No chord sounds in it, but the harmony goes on.</summary>
internal sealed record Rest(double StartSeconds, double EndSeconds)
{
    /// <summary>A shorter gap is articulation.</summary>
    public const double MinSeconds = 0.25;

    /// <summary>In a longer gap, the music has either stopped or simply become quiet.</summary>
    public const double MaxSeconds = 3.5;

    // A rest and a change of chord are timed apart, so a sliver of the old chord may be left between them.
    private const double SliverSeconds = 0.1;

    /// <summary>What sounds of a harmony: its chords, with none during the rests. Both lists are in order.</summary>
    public static List<ChordSegment> CutOut(IReadOnlyList<ChordSegment> harmony, IReadOnlyList<Rest> rests)
    {
        List<ChordSegment> pieces = [];
        int next = 0;
        foreach (ChordSegment held in harmony)
        {
            for (double start = held.StartSeconds; start < held.EndSeconds; start = pieces[^1].EndSeconds)
            {
                Rest rest = next < rests.Count ? rests[next] : new Rest(held.EndSeconds, held.EndSeconds);
                bool isResting = rest.StartSeconds <= start;
                double end = Math.Min(held.EndSeconds, isResting ? rest.EndSeconds : rest.StartSeconds);
                bool isSliver = end - start < SliverSeconds && pieces is [.., { Chord: null }];
                Append(pieces,
                    held with { StartSeconds = start, EndSeconds = end, Chord = isResting || isSliver ? null : held.Chord });
                if (isResting && rest.EndSeconds <= end)
                {
                    next++;
                }
            }
        }

        return pieces;
    }

    private static void Append(List<ChordSegment> pieces, ChordSegment piece)
    {
        if (pieces is [.., var last] && last.Chord == piece.Chord)
        {
            pieces[^1] = last with { EndSeconds = piece.EndSeconds };
        }
        else
        {
            pieces.Add(piece);
        }
    }
}
