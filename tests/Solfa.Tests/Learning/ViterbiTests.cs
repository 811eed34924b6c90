namespace Solfa.Tests;

public class ViterbiTests
{
    private static readonly float[] Sticky = [0, -3, -3, 0];

    [Theory]
    [InlineData(100, null)]
    [InlineData(4, null)]
    [InlineData(4, 1)]
    public void A_blip_is_smoothed_away_and_a_real_change_is_kept(int lagFrames, int? batchFrames)
    {
        int[] heard = [0, 0, 0, 0, 1, 0, 0, 0, 1, 1, 1, 1, 1, 1];
        var path = new List<int>();
        var viterbi = new Viterbi(new TransitionMatrix(2, Sticky), lagFrames, path.Add, batchFrames);

        Array.ForEach(heard, state => viterbi.Write(state == 0 ? [0, -2] : [-2, 0]));
        viterbi.Flush();

        Assert.Equal([0, 0, 0, 0, 0, 0, 0, 0, 1, 1, 1, 1, 1, 1], path);
    }

    [Fact]
    public void Pitch_transitions_agree_with_their_full_matrix()
    {
        const int Bins = 40;
        float[] matrix = [.. from source in Enumerable.Range(0, Bins) from target in Enumerable.Range(0, Bins)
                             let distance = Math.Abs(source - target) select distance <= 7 ? -0.5f * distance : -6f];
        float[] previous = Signals.WhiteNoise(1, Bins, amplitude: 12), expected = new float[Bins], actual = new float[Bins];
        var (full, banded) = (new TransitionMatrix(Bins, matrix), new PitchTransitions(Bins, glideCost: 0.5f, leapCost: 6));

        full.Propagate(previous, expected);
        banded.Propagate(previous, actual);

        Assert.Equal(expected, actual, (first, second) => Math.Abs(first - second) < 1e-5);
        Assert.All(Enumerable.Range(0, Bins), bin =>
            Assert.Equal(full.BestPredecessor(previous, bin), banded.BestPredecessor(previous, bin)));
    }
}
