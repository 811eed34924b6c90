using System.Numerics;

namespace Solfa.Tests;

public class SimdTests
{
    [Fact]
    public void Logarithms_and_powers_agree_with_the_runtime() => Assert.All(Enumerable.Range(-800, 1601), step =>
    {
        float exponent = step / 10f, power = MathF.Exp(exponent);

        Assert.Equal(1, Simd.Exp(new Vector<float>(exponent))[0] / power, 1e-5);
        Assert.Equal(exponent, Simd.Log(new Vector<float>(power))[0], 1e-6 * Math.Max(1, Math.Abs(exponent)));
    });

    [Fact]
    public void Every_value_counts_whatever_the_length() => Assert.All(Enumerable.Range(1, 40), length =>
    {
        float[] values = [.. Enumerable.Range(-100, length).Select(value => (float)value)];

        Assert.Equal(values[^1], Simd.Max(values));
        Assert.Equal(values.Sum(), Simd.Sum(values));
        Assert.Equal(Math.Sqrt(((length * length) - 1) / 12.0), Simd.Deviation(values), 1e-4);
        Assert.Equal(length - 1, Simd.IndexOfMax(values));
    });

    [Fact]
    public void Every_pair_counts_whatever_the_length() => Assert.All(Enumerable.Range(1, 40), length =>
    {
        float[] left = [.. Enumerable.Range(-9, length).Select(value => (float)value)];
        float[] right = [.. left.Select(value => 5 - value)];
        float[] products = new float[length], sums = [.. left];

        Simd.Multiply(left, right, products);
        Simd.AddScaled(sums, right, weight: 2, offset: 1);

        Assert.Equal(left.Zip(right, (first, second) => first * second), products);
        Assert.Equal(left.Zip(right, (first, second) => first + (2 * second) + 1), sums);
        Assert.Equal(products.Sum(), Simd.Dot(left, right));
        Assert.Equal((products.Sum(), Simd.Dot(left, left), Simd.Dot(right, right)), Simd.Correlate(left, right));
    });
}
