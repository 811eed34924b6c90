namespace Solfa;

/// <summary>A stretch of a recording, to hear or show by itself.</summary>
public sealed record Passage
{
    /// <summary>Creates the passage from one time to another, or to the end.</summary>
    /// <exception cref="ArgumentOutOfRangeException">It starts before 0, or does not end after its start.</exception>
    public Passage(double startSeconds, double? endSeconds = null)
    {
        StartSeconds = double.IsFinite(startSeconds) && startSeconds >= 0
            ? startSeconds
            : throw new ArgumentOutOfRangeException(nameof(startSeconds), startSeconds, "A passage starts at 0 or later.");
        EndSeconds = endSeconds is not { } end || (double.IsFinite(end) && end > startSeconds)
            ? endSeconds
            : throw new ArgumentOutOfRangeException(nameof(endSeconds), endSeconds, "A passage ends after its start.");
    }

    /// <summary>When it starts.</summary>
    public double StartSeconds { get; }

    /// <summary>When it ends, or null at the end of the recording.</summary>
    public double? EndSeconds { get; }

    /// <summary>
    /// The audio with silence before the passage and nothing after it, so that what is heard keeps its time in the recording.
    /// The original is still the caller's to dispose, and keeps its warnings.
    /// </summary>
    /// <remarks>Reading throws <see cref="SolfaException"/> if the audio ends before the passage starts.</remarks>
    public AudioSource Isolate(AudioSource audio)
    {
        ArgumentNullException.ThrowIfNull(audio);
        return new Source(audio, this);
    }

    internal SolfaException StartsAfter(double durationSeconds) => new(
        FailureCause.InvalidValue,
        FormattableString.Invariant(
            $"The passage starts at {StartSeconds:0.##} s, but the recording ends at {durationSeconds:0.##} s."));

    private sealed class Source(AudioSource whole, Passage passage) : AudioSource(whole.SampleRate, whole.Channels)
    {
        private long _values;

        public override double? ExpectedSeconds => whole.ExpectedSeconds is { } seconds
            ? Math.Min(seconds, passage.EndSeconds ?? seconds)
            : passage.EndSeconds;

        public override int Read(Span<float> buffer)
        {
            double left = ValuesUntil(passage.EndSeconds ?? double.MaxValue), silent = ValuesUntil(passage.StartSeconds);
            int count = left > 0 ? whole.Read(buffer[..(int)Math.Min(buffer.Length, left)]) : 0;
            if (count == 0 && silent > 0)
            {
                throw passage.StartsAfter((double)_values / Channels / SampleRate);
            }

            buffer[..(int)Math.Clamp(silent, 0, count)].Clear();
            _values += count;
            return count;
        }

        private double ValuesUntil(double seconds) => (Math.Round(seconds * SampleRate) * Channels) - _values;
    }
}
