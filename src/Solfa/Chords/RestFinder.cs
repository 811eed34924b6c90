namespace Solfa;

/// <summary>
/// Finds the rests. Nothing else judges them, for the chord network is blind to level, and hears a chord in what still rings.
/// A rest starts with a fall far steeper than a string's own decay, and lasts until the level is back above that mark.
/// </summary>
internal sealed class RestFinder
{
    private const double HopSeconds = 0.02;
    private const double FallSeconds = 0.5;
    private const float FallRatio = 0.1f;

    private readonly List<Rest> _rests = [];
    private readonly float[] _recentLevels = new float[(int)(FallSeconds / HopSeconds)];
    private readonly Framer _framer;
    private Fall? _fall;

    public RestFinder(int sampleRate)
    {
        int hop = (int)(HopSeconds * sampleRate);
        _framer = new Framer(2 * hop, hop, OnFrame);
    }

    /// <summary>The rests that ended with more sound, in order.</summary>
    public IReadOnlyList<Rest> Rests => _rests;

    public void Write(ReadOnlySpan<float> samples) => _framer.Write(samples);

    private void OnFrame(ReadOnlySpan<float> frame)
    {
        double now = _framer.Frames * HopSeconds;
        float level = Simd.Deviation(frame);
        if (_fall is { } fall && (level > fall.Ceiling || now - fall.StartSeconds > Rest.MaxSeconds))
        {
            if (now - fall.StartSeconds is >= Rest.MinSeconds and <= Rest.MaxSeconds)
            {
                _rests.Add(new Rest(fall.StartSeconds, now));
            }

            _fall = null;
        }

        float mark = FallRatio * Simd.Max(_recentLevels);
        _fall ??= level < mark ? new Fall(now, mark) : null;
        _recentLevels[_framer.Frames % _recentLevels.Length] = level;
    }

    private sealed record Fall(double StartSeconds, float Ceiling);
}
