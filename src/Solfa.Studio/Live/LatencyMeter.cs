namespace Solfa.Studio;

/// <summary>
/// Finds the delay from loudspeaker to microphone, in a recording that starts when <see cref="Clicks"/> is played. Claps in time
/// with the clicks serve as well, for those who wear headphones. The answer is null if no steady delay was heard.
/// </summary>
internal sealed class LatencyMeter : IAnalyzer<double?>
{
    public const int ClickCount = 8;
    public const int IntervalMilliseconds = 750;

    private const int SamplesPerMillisecond = 16;
    private const int EarliestMilliseconds = -100;
    private const int LatestMilliseconds = 1000;
    private const int AgreementMilliseconds = 35;
    private const int LeastAgreeing = 5;
    private const float PeakOverNoise = 5;
    private const float OnsetShareOfPeak = 0.4f;

    /// <summary>For each millisecond, the largest step between samples, which favours clicks over hum.</summary>
    private readonly float[] _steps = new float[(ClickCount + 1) * IntervalMilliseconds];
    private long _position;
    private float _last;

    public int SampleRate => 1000 * SamplesPerMillisecond;

    public static AudioSource Clicks() => Synthesizer.Render(
        Score.FromNotes([(new Pitch(69), ClickCount)], beatsPerMinute: 60_000.0 / IntervalMilliseconds),
        new SynthesizerOptions { Sound = ToneSound.None, IncludeMetronome = true });

    public void Write(ReadOnlySpan<float> samples)
    {
        foreach (float sample in samples)
        {
            long slot = (_position++ / SamplesPerMillisecond) - EarliestMilliseconds;
            if (slot < _steps.Length)
            {
                _steps[slot] = Math.Max(_steps[slot], Math.Abs(sample - _last));
            }

            _last = sample;
        }
    }

    public double? Finish()
    {
        int?[] heard = [.. _steps.Chunk(IntervalMilliseconds).Select(DelayIn)];
        int[] delays = [.. heard.OfType<int>().Order()];
        int[] agreeing = Array.FindAll(delays, delay => Math.Abs(delay - delays[delays.Length / 2]) <= AgreementMilliseconds);
        if (agreeing.Length < LeastAgreeing)
        {
            return null;
        }

        // A long delay puts each click into the next one's interval: the first is then empty, and there is one past the last.
        double mean = agreeing.Average();
        bool lacksFirst = !agreeing.Cast<int?>().Contains(heard[0]), hasExtra = agreeing.Cast<int?>().Contains(heard[^1]);
        mean += lacksFirst && hasExtra ? IntervalMilliseconds : 0;
        return mean > LatestMilliseconds || (lacksFirst && mean < 0) ? null : Math.Max(0, mean) / 1000;
    }

    private static int? DelayIn(float[] interval)
    {
        float peak = interval.Max(), noise = interval.Order().ElementAt(interval.Length / 2);
        return peak > PeakOverNoise * noise
            ? Array.FindIndex(interval, step => step >= OnsetShareOfPeak * peak) + EarliestMilliseconds
            : null;
    }
}
