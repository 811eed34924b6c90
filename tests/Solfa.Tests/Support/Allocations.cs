namespace Solfa.Tests;

internal static class Allocations
{
    /// <summary>
    /// The bytes that an action allocates every time. It is the least of a few runs, because the count now and then rises by a
    /// few kilobytes while other tests run.
    /// </summary>
    public static long Of(Action action) => Enumerable.Range(0, 4).Min(_ =>
    {
        long before = GC.GetAllocatedBytesForCurrentThread();
        action();
        return GC.GetAllocatedBytesForCurrentThread() - before;
    });
}
