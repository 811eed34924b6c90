using NumFlat;

namespace Solfa;

/// <summary>Carries vectors of floats, whose products are quickest by SIMD, to and from NumFlat's decompositions.</summary>
internal static class Scatter
{
    /// <summary>The dot product of every two vectors, with something added to the diagonal.</summary>
    public static Mat<double> Gram(float[][] vectors, double ridge = 0)
    {
        // A tile of vectors stays in the cache while all the others pass by.
        const int Tile = 16;
        var gram = new Mat<double>(vectors.Length, vectors.Length);
        for (int first = 0; first < vectors.Length; first += Tile)
        {
            for (int column = first; column < vectors.Length; column++)
            {
                for (int row = first; row <= Math.Min(column, first + Tile - 1); row++)
                {
                    double product = Series.Dot(vectors[row], vectors[column]);
                    gram[row, column] = gram[column, row] = row == column ? product + ridge : product;
                }
            }
        }

        return gram;
    }

    /// <summary>The sum of the vectors' outer products with themselves, with something added to the diagonal.</summary>
    public static Mat<double> Of(float[][] vectors, double ridge = 0) => Gram(Series.Transpose(vectors), ridge);

    public static Vec<double> ToDoubles(float[] vector) => new(Array.ConvertAll(vector, value => (double)value));

    public static float[] ToFloats(Vec<double> vector) => [.. vector.Select(value => (float)value)];
}
