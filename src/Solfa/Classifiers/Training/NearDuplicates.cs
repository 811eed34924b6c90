using System.Numerics.Tensors;

namespace Solfa;

/// <summary>Finds recordings that are one sound saved twice, such as at two bit rates.</summary>
internal static class NearDuplicates
{
    // The first values of every feature set describe the spectrum, and are enough.
    private const int ComparedValues = 60;

    // An RMS difference in standard deviations of the collection. Different recordings are about 1.4 apart.
    private const float MaxDifference = 0.06f;

    /// <summary>For each description that has one, the first earlier one that it all but equals.</summary>
    public static IEnumerable<(int Copy, int Original)> Find(float[][] descriptions)
    {
        float[][] openings = descriptions.Each(description => description[..ComparedValues]);
        float[][] points = openings.Each(Standardizer.ByDeviation(openings).Apply);
        float reach = MaxDifference * MathF.Sqrt(ComparedValues);

        // Points can be near only if their sums are, so each is compared with its neighbours in that order alone.
        float[] sums = points.Each(point => TensorPrimitives.Sum<float>(point) / MathF.Sqrt(ComparedValues));
        int[] order = [.. Enumerable.Range(0, points.Length).OrderBy(index => sums[index])];
        int[] originalOf = [.. Enumerable.Range(0, points.Length)];
        foreach ((int place, int one) in order.Index())
        {
            foreach (int other in order.Skip(place + 1).TakeWhile(other => sums[other] - sums[one] <= reach))
            {
                (int earlier, int later) = one < other ? (one, other) : (other, one);
                if (earlier < originalOf[later] && TensorPrimitives.Distance(points[one], points[other]) <= reach)
                {
                    originalOf[later] = earlier;
                }
            }
        }

        return originalOf.Index().Where(pair => pair.Item != pair.Index);
    }
}
