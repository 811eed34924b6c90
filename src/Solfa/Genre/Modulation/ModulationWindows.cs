using System.Numerics.Tensors;

namespace Solfa;

/// <summary>Six seconds of the published method's six streams: MFCC, OSC and NASE, static and then dynamic.</summary>
/// <param name="StartSeconds">Where the window starts.</param>
/// <param name="EndSeconds">Where it ends.</param>
/// <param name="Series">Every dimension of every stream in turn, frame by frame.</param>
/// <param name="Spectra">The magnitudes of their modulation spectra, one dimension after another.</param>
internal sealed record ModulationWindow(double StartSeconds, double EndSeconds, float[][] Series, float[] Spectra);

/// <summary>Cuts a stream into half-overlapping windows and gives the modulation spectra of those that are not silent.</summary>
internal sealed class ModulationWindows : IAudioSink
{
    public const int Frames = 512;
    public const int Bins = Frames / 2;
    public const double FrameSeconds = (double)FrameFeatures.Hop / FrameFeatures.SampleRate;

    // One second.
    private const int MinFrames = 86;

    // A window is silent if this share of its frames holds no more than dither.
    private const double SilentShare = 0.75;
    private const float SilentPower = 3e-9f;

    private readonly Action<ModulationWindow> _onWindow;
    private readonly Framer _framer;
    private readonly FrameFeatures _features = new();
    private readonly FrameHistory _powers = new(FrameFeatures.Powers, Frames);
    private readonly FrameHistory _variances = new(1, Frames);
    private readonly RealFft _fft = new(Frames);

    public ModulationWindows(Action<ModulationWindow> onWindow) =>
        (_onWindow, _framer) = (onWindow, new Framer(FrameFeatures.FrameSize, FrameFeatures.Hop, OnFrame));

    /// <summary>The dimensions of each of the six streams.</summary>
    public static IReadOnlyList<int> Dimensions { get; } = [.. FrameFeatures.Dimensions, .. FrameFeatures.Dimensions];

    public int SampleRate => FrameFeatures.SampleRate;

    /// <summary>Parts something that has one item for each dimension into the six streams.</summary>
    public static IEnumerable<T[]> ByStream<T>(T[] dimensions) =>
        Dimensions.Select((count, stream) => dimensions.AsSpan(Dimensions.Take(stream).Sum(), count).ToArray());

    public void Write(ReadOnlySpan<float> samples) => _framer.Write(samples);

    /// <summary>Ends the stream. A recording shorter than a window is repeated to fill one.</summary>
    public void Flush()
    {
        _framer.Flush();
        if (_framer.Frames is >= MinFrames and < Frames)
        {
            Emit(_framer.Frames);
        }
    }

    private void OnFrame(ReadOnlySpan<float> frame)
    {
        float deviation = TensorPrimitives.StdDev(frame);
        _variances.Append()[0] = deviation * deviation;
        _features.Measure(frame, _powers.Append());
        if (_powers.IsFull)
        {
            Emit(_framer.Frames + 1);
            _powers.Drop(Frames / 2);
            _variances.Drop(Frames / 2);
        }
    }

    private void Emit(long endFrame)
    {
        if (Series.Quantile(_variances.ToSeries(Frames)[0], SilentShare) < SilentPower)
        {
            return;
        }

        float[][] statics = [.. FrameFeatures.FromPowers(_powers.ToSeries(Frames)).SelectMany(stream => stream)];
        float[][] series = [.. statics, .. statics.Each(Series.Delta)];
        var spectra = new float[series.Length * Bins];
        for (int dimension = 0; dimension < series.Length; dimension++)
        {
            _fft.Magnitudes(series[dimension], spectra.AsSpan(dimension * Bins, Bins));
        }

        long firstFrame = endFrame - _powers.Count;
        _onWindow(new ModulationWindow(firstFrame * FrameSeconds, (endFrame - 1) * FrameSeconds, series, spectra));
    }
}
