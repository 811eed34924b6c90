using System.Text.Json;

namespace Solfa.Studio;

/// <summary>Answers a long job as JSON Lines: <c>{"progress": share}</c> while it runs, then its result or its error.</summary>
internal static class ProgressReply
{
    private static readonly TimeSpan Interval = TimeSpan.FromMilliseconds(150);
    private static readonly byte[] LineEnd = [(byte)'\n'];

    /// <param name="context">The request.</param>
    /// <param name="work">Does the job, and gives a writer of the result's fields.</param>
    public static async Task ReplyWithProgressAsync(
        this HttpContext context, Func<IProgress<double>, Action<Utf8JsonWriter>> work)
    {
        var progress = new LatestShare();
        Task<Action<Utf8JsonWriter>> job = Background.RunAsync(() => work(progress));
        context.Response.ContentType = "application/x-ndjson";
        while (await Task.WhenAny(job, Task.Delay(Interval)) != job)
        {
            await WriteLineAsync(context, json => json.WriteRounded("progress", progress.Share, 3));
        }

        await WriteLineAsync(context, job.Exception?.InnerException is { } error
            ? json => Refusal.Write(json, error)
            : await job);
    }

    /// <summary>It ignores a reader who has left, so that the job is always awaited before its input is closed.</summary>
    private static async Task WriteLineAsync(HttpContext context, Action<Utf8JsonWriter> writeFields)
    {
        await context.Response.Body.WriteAsync(Reply.Json(writeFields), CancellationToken.None);
        await context.Response.Body.WriteAsync(LineEnd, CancellationToken.None);
    }

    private sealed class LatestShare : IProgress<double>
    {
        public double Share { get; private set; }

        public void Report(double value) => Share = value;
    }
}
