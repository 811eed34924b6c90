namespace Solfa.Tests;

public class ConfusionMatrixTests
{
    [Fact]
    public void A_large_class_carries_accuracy_but_not_balanced_accuracy()
    {
        var matrix = new ConfusionMatrix([("rock", "rock"), ("rock", "rock"), ("rock", "rock"), ("jazz", "rock")]);

        Assert.Equal(0.75, matrix.Accuracy);
        Assert.Equal(0.5, matrix.BalancedAccuracy);
        Assert.Equal(1, matrix["jazz", "rock"]);
        Assert.Equal(0, matrix["rock", "jazz"]);
    }

    [Fact]
    public void Answers_that_are_no_reference_come_after_the_diagonal()
    {
        var matrix = new ConfusionMatrix([("rock", "blues", 2.0), ("jazz", null, 1.0), ("jazz", "jazz", 3.0)]);

        Assert.Equal(["jazz", "rock"], matrix.References);
        Assert.Equal(["jazz", "rock", ConfusionMatrix.NoAnswer, "blues"], matrix.Answers);
        Assert.Equal(0.5, matrix.Accuracy);
        Assert.Equal(0.375, matrix.BalancedAccuracy);
    }
}
