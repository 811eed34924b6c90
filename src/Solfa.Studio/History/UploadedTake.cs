using System.Text.Json;

namespace Solfa.Studio;

/// <summary>A recording that a room has sent, to be marked and then kept in the history.</summary>
internal sealed class UploadedTake
{
    public const int MaxMinutes = 20;

    // Enough for every analysis and for listening back.
    public const int SampleRate = 22_050;

    private readonly float[] _samples;

    /// <summary>Takes samples at <see cref="SampleRate"/>.</summary>
    public UploadedTake(float[] samples) => _samples = samples;

    public static async Task<UploadedTake> ReadAsync(HttpContext context)
    {
        using AudioSource audio = await context.ReadAudioAsync();
        return new UploadedTake(
            await Background.RunAsync(() => Pipeline.Run(audio, new Collector(), null, context.RequestAborted)));
    }

    public AudioSource Open() => AudioSource.FromSamples(_samples, SampleRate);

    public Task<T> MarkAsync<T>(Func<AudioSource, T> mark) => Background.RunAsync(() => mark(Open()));

    /// <summary>
    /// Stores the take and gives its id. If that fails the reply says why in <c>unsaved</c>, and still carries the marks.
    /// </summary>
    public long? Keep(
        PracticeHistory history, string kind, string title, double accuracy, Utf8JsonWriter reply, TakeDetails? details = null)
    {
        try
        {
            double seconds = Math.Round((double)_samples.Length / SampleRate, 2);
            var take = new PastTake(kind, title, Math.Round(accuracy, 1), seconds) { Details = details ?? new() };
            return history.Add(take, TryEncode());
        }
        catch (SolfaException error)
        {
            reply.WriteString("unsaved", error.Message);
            return null;
        }
    }

    /// <summary>Null on a system where the bundled encoder does not load: the mark is worth keeping without its sound.</summary>
    private byte[]? TryEncode()
    {
        try
        {
            using var mp3 = new MemoryStream();
            Mp3File.Write(mp3, _samples, SampleRate);
            return mp3.ToArray();
        }
        catch (SolfaException)
        {
            return null;
        }
    }

    /// <summary>Counts what is really there, because a recording that was streamed states no length.</summary>
    private sealed class Collector : IAnalyzer<float[]>
    {
        private readonly List<float> _samples = [];

        public int SampleRate => UploadedTake.SampleRate;

        public void Write(ReadOnlySpan<float> samples)
        {
            _samples.AddRange(samples);
            // A take of the longest score also has its lead and its tail.
            if (_samples.Count > (MaxMinutes + 1) * 60 * SampleRate)
            {
                throw SolfaException.OverLimit(
                    $"A take may last at most {MaxMinutes} minutes.", MaxMinutes * 60, LimitUnit.Seconds);
            }
        }

        public float[] Finish() => [.. _samples];
    }
}
