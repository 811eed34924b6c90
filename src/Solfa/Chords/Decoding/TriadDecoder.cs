using System.Runtime.CompilerServices;

namespace Solfa;

/// <summary>
/// Chooses the triad on each half beat from three views: what is heard there, what is heard on its repeats, and what songs
/// usually do. Sevenths come later, or a chord that may be C or C7 would lose to a rival less likely than the two together.
/// </summary>
internal sealed class TriadDecoder
{
    // No single moment can rule a chord out.
    private const float HeardFloor = 0.001f;
    private const float VoteWeight = 0.45f;
    private const float ProgressionWeight = 3.3f;
    private const float ProgressionFloor = 0.003f;

    // The network takes a slowly broken or fading chord for a lone note. In a chart, a likely chord serves better than none.
    private const float NoChordCost = 2;

    // A second pass leans towards the chords that the first gave the repeats, so that verses differ only where they are heard to.
    private const float AgreementBonus = 1.8f;

    private readonly HalfBeats _halves;
    private readonly int _triads;
    private readonly float[][] _scores;
    private readonly float[] _doubts;

    public TriadDecoder(FrameSeries heard, Progression progression, HalfBeats halves, ChordTriads triads)
    {
        (_halves, _triads, _scores, _doubts) = (halves, triads.Count, new float[halves.Count][], new float[halves.Count]);
        var probabilities = new float[halves.Count][];
        float[] values = new float[ChordNetwork.OutputSize], usual = new float[_triads];
        for (int half = 0; half < halves.Count; half++)
        {
            halves.Mean(heard, half, values);
            triads.Sum(values, probabilities[half] = new float[_triads]);

            // The last beat is often only the end of the last chord, where habit would put the next one.
            _doubts[half] = half >= halves.Count - 2 ? 0 : Doubt.Of(Simd.Max(probabilities[half]));
        }

        for (int half = 0; half < halves.Count; half++)
        {
            if (!HalfBeats.IsOffbeat(half))
            {
                progression.Chords.Read(half / 2, values);
                triads.SumAsCharted(values, usual);
            }

            _scores[half] = Score(half, probabilities, usual);
        }
    }

    /// <summary>The triad on each half beat.</summary>
    public int[] Decode() => Decode(Decode(firstPass: null));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private float[] Score(int half, float[][] probabilities, float[] usual)
    {
        float[] scores = [.. probabilities[half]];
        (float doubt, float total) = (_doubts[half], 1);
        foreach (Repeat repeat in _halves.RepeatsOf(half))
        {
            // Even a small share of votes would lift a chord that is clearly not played, so doubt counts twice.
            float weight = doubt * doubt * VoteWeight * repeat.Weight;
            Simd.AddScaled(scores, probabilities[HalfBeats.Like(half, repeat)], weight);
            total += weight;
        }

        for (int triad = 0; triad < scores.Length; triad++)
        {
            scores[triad] = MathF.Log((scores[triad] / total) + HeardFloor)
                + (doubt * ProgressionWeight * MathF.Log(usual[triad] + ProgressionFloor));
        }

        scores[ChordTriads.NoChord] -= NoChordCost;
        return scores;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int[] Decode(int[]? firstPass)
    {
        var path = new StickyPath(_triads);
        var scores = new float[_triads];
        for (int half = 0; half < _halves.Count; half++)
        {
            Array.Clear(scores);
            Simd.AddScaled(scores, _scores[half], _halves.Frames(half));
            if (firstPass is not null)
            {
                // A beat sides with itself as much as with its likest repeat, or two repeats would merely swap their chords.
                float bonus = _halves.Frames(half) * _doubts[half] * AgreementBonus;
                scores[firstPass[half]] += bonus * _halves.RepeatsOf(half)[0].Weight;
                foreach (Repeat repeat in _halves.RepeatsOf(half))
                {
                    scores[firstPass[HalfBeats.Like(half, repeat)]] += bonus * repeat.Weight;
                }
            }

            path.Add(scores, _halves.ChangeCost(half));
        }

        return path.Trace();
    }
}
