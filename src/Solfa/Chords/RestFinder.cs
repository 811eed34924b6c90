using System.Numerics.Tensors;

namespace Solfa;

/// <summary>
/// Finds where the player damps the sound. The chord network cannot: it is blind to level, and hears a chord in what still rings.
/// A rest starts with a fall far steeper than a string's own decay, and lasts until the level is back above that mark.
/// </summary>
internal sealed class RestFinder
{
    private const double HopSeconds = 0.02;
    private const double FallSeconds = 0.5;
    private const float FallRatio = 0.1f;

    // Shorter gaps are articulation, and after longer ones the music may simply have become quiet.
    private const double MinSeconds = 0.25;
    private const double MaxSeconds = 3;
    private const double SliverSeconds = 0.1;

    private readonly List<ChordSegment> _rests = [];
    private readonly float[] _recentLevels = new float[(int)(FallSeconds / HopSeconds)];
    private readonly Framer _framer;
    private (double StartSeconds, float Ceiling)? _open;

    public RestFinder(int sampleRate)
    {
        int hop = (int)(HopSeconds * sampleRate);
        _framer = new Framer(2 * hop, hop, OnFrame);
    }

    /// <summary>The rests that ended with more sound, in order.</summary>
    public IReadOnlyList<ChordSegment> Rests => _rests;

    private double Seconds => _framer.Frames * HopSeconds;

    /// <summary>Cuts rests out of chords, so that no chord is named while none sounds. Both are in order.</summary>
    public static List<ChordSegment> CutOut(IEnumerable<ChordSegment> chords, IReadOnlyList<ChordSegment> rests)
    {
        List<ChordSegment> pieces = [];
        int next = 0;
        foreach (ChordSegment chord in chords)
        {
            double start = chord.StartSeconds;
            while (start < chord.EndSeconds)
            {
                ChordSegment rest = next < rests.Count ? rests[next] : new ChordSegment(chord.EndSeconds, chord.EndSeconds, null);
                bool isResting = rest.StartSeconds <= start;
                double end = Math.Min(chord.EndSeconds, isResting ? rest.EndSeconds : rest.StartSeconds);
                next += isResting && rest.EndSeconds <= end ? 1 : 0;

                // A rest and a change are timed apart, so a sliver of the old chord may be left between them.
                bool isSliver = end - start < SliverSeconds && pieces is [.., { Chord: null }];
                Append(pieces, new ChordSegment(start, end, isResting || isSliver ? null : chord.Chord));
                start = end;
            }
        }

        return pieces;
    }

    public void Write(ReadOnlySpan<float> samples) => _framer.Write(samples);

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

    private void OnFrame(ReadOnlySpan<float> frame)
    {
        float level = TensorPrimitives.StdDev(frame);
        if (_open is (double start, float ceiling) && (level > ceiling || Seconds - start > MaxSeconds))
        {
            if (Seconds - start is >= MinSeconds and <= MaxSeconds)
            {
                _rests.Add(new ChordSegment(start, Seconds, null));
            }

            _open = null;
        }

        float mark = FallRatio * TensorPrimitives.Max<float>(_recentLevels);
        _open ??= level < mark ? (Seconds, mark) : null;
        _recentLevels[_framer.Frames % _recentLevels.Length] = level;
    }
}
