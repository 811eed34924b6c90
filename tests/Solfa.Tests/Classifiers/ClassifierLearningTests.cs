using System.Numerics.Tensors;
using CsCheck;
using Solfa.Training;

namespace Solfa.Tests;

public class ClassifierLearningTests
{
    [Theory]
    [InlineData(200, 5)]
    [InlineData(20, 50)]
    public void The_first_principal_axis_is_the_direction_of_most_variance(int count, int dimensions)
    {
        var random = new Random(1);
        float[] direction = [0.6f, 0.8f, .. new float[dimensions - 2]];
        float[][] vectors = [.. Enumerable.Range(0, count).Select(index =>
            Series.Combine([direction, Noise(random, dimensions)], [index - ((count - 1) / 2f), 0.01f]))];

        float[] axis = Assert.Single(Projections.PrincipalAxes(vectors, 0.99));

        Assert.Equal(1, Math.Abs(Series.Dot(axis, direction)), 1e-3);
    }

    [Fact]
    public void A_discriminant_ignores_a_loud_useless_direction_and_has_unit_variance_within_classes()
    {
        var random = new Random(1);
        int[] classOf = [.. Enumerable.Range(0, 400).Select(index => index % 2)];
        float[][] vectors = [.. classOf.Select(
            label => new[] { 10 * (float)random.Gaussian(), label - 0.5f + (0.1f * (float)random.Gaussian()) })];

        float[] axis = Assert.Single(Projections.DiscriminantAxes(vectors, classOf, 2));

        Assert.Equal(0, axis[0], 0.01);
        Assert.Equal(10, Math.Abs(axis[1]), 1.5);
    }

    [Theory]
    [InlineData(30)]
    [InlineData(300)]
    public void Ridge_regression_learns_from_fewer_examples_than_features_and_from_more(int count)
    {
        var random = new Random(2);
        Example[] examples = [.. Enumerable.Range(0, count + 30).Select(index =>
        {
            float[] features = Noise(random, 60);
            TensorPrimitives.Add(features.AsSpan(index % 3 * 10, 10), 3, features.AsSpan(index % 3 * 10, 10));
            return new Example(new RecordingFeatures(features, []), index % 3, $"{index}");
        })];

        LinearScorer scorer = RidgeRegression.Fit(examples[..count], 3, [40, 20]);

        Assert.All(examples[count..], example =>
            Assert.Equal(example.Class, TensorPrimitives.IndexOfMax(scorer.Score(example.Features.Whole))));
    }

    [Fact]
    public void Calibration_recovers_the_scale_that_made_the_labels()
    {
        var random = new Random(3);
        (Example, float[])[] heldOut = [.. Enumerable.Range(0, 2000).Select(_ =>
        {
            float lead = (float)random.Gaussian() / 2;
            return (Blank(random.Chance(1 / (1 + Math.Exp(-4 * lead))) ? 0 : 1, ""), new[] { lead, 0 });
        })];

        Calibration calibration = CalibrationFit.Fit(heldOut, 2, fitsBiases: true);

        Assert.Equal(4, calibration.Scale, 0.4);
        Assert.Equal(calibration.Biases[0], calibration.Biases[1], 0.15);
    }

    [Fact]
    public void Folds_never_split_a_group_nor_leave_a_class_without_training() =>
        Gen.Select(Gen.Int[0, 3], Gen.Int[0, 8]).Array[1, 40].Sample(
            items =>
            {
                Example[] examples = [.. items.Select(item => Blank(item.Item1, $"{item.Item2}"))];
                (Example Example, int Fold)[] dealt = [.. examples.Zip(Folds.Assign(examples))];

                Assert.All(dealt.GroupBy(item => item.Example.Group), group =>
                    Assert.Single(group.DistinctBy(item => item.Fold)));
                Assert.All(dealt.Where(item => item.Fold != Folds.Never), held =>
                    Assert.Contains(dealt, other => other.Fold != held.Fold && other.Example.Class == held.Example.Class));
            },
            seed: "0000000000001",
            threads: 1);

    [Fact]
    public void Each_of_many_copies_is_traced_to_the_first()
    {
        var random = new Random(4);
        float[][] originals = [Noise(random, 60), Noise(random, 60), Noise(random, 60)];

        var found = NearDuplicates.Find([.. Enumerable.Range(0, 300).Select(index => originals[index % 3])]);

        Assert.Equal(Enumerable.Range(3, 297).Select(copy => (copy, copy % 3)), found);
    }

    private static Example Blank(int label, string group) => new(new RecordingFeatures([], []), label, group);

    private static float[] Noise(Random random, int length) =>
        [.. Enumerable.Range(0, length).Select(_ => (float)random.Gaussian())];
}
