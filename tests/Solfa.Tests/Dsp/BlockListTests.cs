namespace Solfa.Tests;

public class BlockListTests
{
    [Theory]
    [InlineData(0)]
    [InlineData(2048)]
    [InlineData(5000)]
    public void It_gives_back_what_was_added_and_nothing_beyond(int count)
    {
        BlockList<int> list = [.. Enumerable.Range(0, count)];

        Assert.Equal(Enumerable.Range(0, count), list);
        Assert.Throws<ArgumentOutOfRangeException>(() => list[count]);
        Assert.Throws<ArgumentOutOfRangeException>(() => list[-1]);
    }
}
