namespace Solfa.Tests;

public class WorkQueuesTests
{
    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(8)]
    public void Each_queue_runs_all_its_steps_in_order_and_never_holds_more_than_asked(int threads)
    {
        const int Steps = 500, MostWaiting = 3;
        var work = new WorkQueues(threads);
        (int Queue, List<int> Done)[] logs = [.. Enumerable.Range(0, 4).Select(_ => (work.Open(), new List<int>()))];

        foreach (int step in Enumerable.Range(0, Steps))
        {
            foreach ((int queue, List<int> done) in logs)
            {
                work.Add(queue, () => done.Add(step));
                work.WorkUntil(queue, MostWaiting);
                Assert.InRange(step + 1 - done.Count, 0, MostWaiting);
            }
        }

        work.WorkUntilDone();
        Assert.All(logs, log => Assert.Equal(Enumerable.Range(0, Steps), log.Done));
    }
}
