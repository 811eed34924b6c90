using System.Numerics.Tensors;

namespace Solfa;

/// <summary>Cuts music into half-overlapping windows, leaving out silence, and gives the mean of their descriptions.</summary>
internal sealed class MusicAnalyzer : IAnalyzer<float[]?>
{
    /// <summary>Shorter silences are closed up; longer ones part the music.</summary>
    public const double MaxPauseSeconds = 5;

    private const double StepSeconds = (double)MusicSpectra.StepSamples / MusicSpectra.SampleRate;
    private const int MinSteps = 20;
    private const double RumbleHertz = 15;

    // Mean squares. A step under the first is left out; a window under the second holds no more than dither.
    private const float SilentStep = 1e-11f;
    private const float SilentWindow = 3e-9f;

    private readonly Func<MusicWindow, float[]> _describe;
    private readonly Action<Excerpt>? _onExcerpt;
    private readonly Framer _framer;
    private readonly Biquad _rumbleFilter = Biquad.HighPass(RumbleHertz, MusicSpectra.SampleRate);
    private readonly float[] _filtered = new float[MusicSpectra.FrameSize];
    private readonly MusicSpectra _spectra = new();
    private readonly List<(double Seconds, float Power)> _steps = [];
    private readonly VectorMean _mean = new();
    private float? _offset;
    private Excerpt? _latest;

    public MusicAnalyzer(Func<MusicWindow, float[]> describe, Action<Excerpt>? onExcerpt = null)
    {
        (_describe, _onExcerpt) = (describe, onExcerpt);
        _framer = new Framer(MusicSpectra.FrameSize, MusicSpectra.StepSamples, OnFrame);
    }

    public int SampleRate => MusicSpectra.SampleRate;

    public void Write(ReadOnlySpan<float> samples)
    {
        while (!samples.IsEmpty)
        {
            Span<float> block = _filtered.AsSpan(0, Math.Min(samples.Length, _filtered.Length));
            TensorPrimitives.Subtract(samples[..block.Length], _offset ??= samples[0], block);
            _rumbleFilter.Process(block);
            _framer.Write(block);
            samples = samples[block.Length..];
        }
    }

    public float[]? Finish()
    {
        _framer.Flush();
        EndStretch();
        return _mean.Value;
    }

    /// <summary>By the median, so that a click in silence does not pass for music.</summary>
    private static bool IsAudible(IEnumerable<(double Seconds, float Power)> steps) =>
        Series.Quantile(steps.Select(step => step.Power), 0.5) > SilentWindow;

    private void OnFrame(ReadOnlySpan<float> frame)
    {
        float power = TensorPrimitives.SumOfSquares(frame) / frame.Length;
        if (power < SilentStep)
        {
            return;
        }

        double seconds = _framer.Frames * StepSeconds;
        if (_steps is [.., var last] && seconds - last.Seconds > MaxPauseSeconds)
        {
            EndStretch();
        }

        _spectra.Add(frame);
        _steps.Add((seconds, power));
        if (_steps.Count == MusicWindow.Steps)
        {
            DescribeWindow();
            _spectra.Drop(MusicWindow.Steps / 2);
            _steps.RemoveRange(0, MusicWindow.Steps / 2);
        }
    }

    /// <summary>Closes what has sounded since the last long silence.</summary>
    private void EndStretch()
    {
        if (_latest is null && _steps.Count >= MinSteps)
        {
            DescribeWindow();
        }

        if (_latest is not null)
        {
            // The tail is too short for a window of its own, so the last one stands for it.
            double end = IsAudible(_steps.Skip(_steps.Count / 2)) ? _steps[^1].Seconds + StepSeconds : _latest.EndSeconds;
            _onExcerpt?.Invoke(_latest with { EndSeconds = Math.Min(end, (double)_framer.Samples / SampleRate) });
        }

        _latest = null;
        _spectra.Drop(_steps.Count);
        _steps.Clear();
    }

    private void DescribeWindow()
    {
        if (!IsAudible(_steps))
        {
            return;
        }

        if (_latest is not null)
        {
            _onExcerpt?.Invoke(_latest);
        }

        _latest = new Excerpt(_steps[0].Seconds, _steps[^1].Seconds + StepSeconds, 1, _describe(_spectra.ToWindow()));
        _mean.Add(_latest.Values);
    }
}
