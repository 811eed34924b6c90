namespace Solfa.Studio;

/// <summary>Runs an analysis on a thread of its own, so that live listening never queues behind it.</summary>
internal static class Background
{
    public static Task<T> RunAsync<T>(Func<T> work) =>
        Task.Factory.StartNew(work, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
}
