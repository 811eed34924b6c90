using System.Numerics.Tensors;

namespace Solfa;

/// <summary>
/// Gathers the spectra of a <see cref="MusicWindow"/>. For each step of 50 ms it takes four short frames, which show attacks,
/// and one long frame, which shows partials.
/// </summary>
internal sealed class MusicSpectra
{
    public const int SampleRate = 16_000;
    public const int FrameSize = 2048;
    public const int StepSamples = 800;
    public const double TopHertz = 7200;

    private const int ShortFrameSize = 512;
    private const int ShortHop = StepSamples / MusicWindow.FramesPerStep;
    private const double LowestPitchHertz = 98;
    private const int NeighborBins = 4;
    private const int SteadinessSteps = 3;

    // Codecs empty the bins that are masked. These floors, relative to the band and to the frame, hide the holes.
    private const float BandFloor = 0.03f;
    private const float FrameFloor = 1e-3f;

    // As bins of the long frame: from 31 Hz to the top, the last two narrower than an octave.
    private static readonly int[] OctaveEdges = [4, 13, 26, 51, 102, 205, 410, 640, 920];
    private static readonly FilterBank Mel = FilterBank.Mel(MusicWindow.MelBands, ShortFrameSize, SampleRate, 20, TopHertz);
    private static readonly FilterBank Pitches = FilterBank.Triangles(
        [.. Enumerable.Range(-1, MusicWindow.PitchBins + 2)
            .Select(bin => LowestPitchHertz * Math.Pow(2, (double)bin / MusicWindow.BinsPerOctave))],
        FrameSize,
        SampleRate);

    private readonly Spectrum _short = new(Windows.Hann(ShortFrameSize), ShortFrameSize);
    private readonly Spectrum _long = new(Windows.Hann(FrameSize), FrameSize);
    private readonly FrameHistory _mel = new(MusicWindow.MelBands, MusicWindow.Frames);
    private readonly FrameHistory _valleys = new(MusicWindow.Octaves, MusicWindow.Steps);
    private readonly FrameHistory _contrasts = new(MusicWindow.Octaves, MusicWindow.Steps);
    private readonly FrameHistory _steadiness = new(2 * MusicWindow.Octaves, MusicWindow.Steps);
    private readonly FrameHistory _salience = new(MusicWindow.PitchBins, MusicWindow.Steps);
    private readonly float[][] _shapes = [.. Enumerable.Range(0, SteadinessSteps + 1).Select(_ => new float[OctaveEdges[^1]])];
    private readonly float[] _work = new float[OctaveEdges[^1]];
    private readonly SeriesSpectra _transform = new(MusicWindow.Frames);
    private readonly SeriesSpectra _paddedTransform = new(2 * MusicWindow.Frames);

    /// <summary>Takes the next step's frame.</summary>
    public void Add(ReadOnlySpan<float> frame)
    {
        int first = (FrameSize - ShortFrameSize - StepSamples + ShortHop) / 2;
        for (int part = 0; part < MusicWindow.FramesPerStep; part++)
        {
            Span<float> power = _short.Of(frame.Slice(first + (part * ShortHop), ShortFrameSize));
            TensorPrimitives.Multiply(power, power, power);
            Mel.Apply(power, _mel.Append());
        }

        ReadOnlySpan<float> magnitudes = _long.Of(frame);
        MeasureContrast(magnitudes, _valleys.Append(), _contrasts.Append());
        MeasureSteadiness(magnitudes, _steadiness.Append());
        MeasureSalience(magnitudes, _salience.Append());
    }

    public void Drop(int steps)
    {
        _mel.Drop(steps * MusicWindow.FramesPerStep);
        Array.ForEach([_valleys, _contrasts, _steadiness, _salience], history => history.Drop(steps));
    }

    /// <summary>The steps so far, repeated if they do not fill a window, and brought to one level.</summary>
    public MusicWindow ToWindow()
    {
        float[][] mel = _mel.ToSeries(MusicWindow.Frames);
        float gain = 1 / (mel.Sum(Series.Mean) + 1e-20f);
        return new MusicWindow(
            mel.Each(band => Series.Scaled(band, gain)),
            _valleys.ToSeries(MusicWindow.Steps).Each(band => Series.Log(Series.Scaled(band, MathF.Sqrt(gain)), 1e-4f)),
            _contrasts.ToSeries(MusicWindow.Steps),
            _steadiness.ToSeries(MusicWindow.Steps),
            _salience.ToSeries(MusicWindow.Steps),
            _transform,
            _paddedTransform);
    }

    /// <summary>The geometric mean of a band follows its valleys, and its RMS its peaks, with no need to sort it.</summary>
    private void MeasureContrast(ReadOnlySpan<float> magnitudes, Span<float> valleys, Span<float> contrasts)
    {
        float floor = (0.02f * FrameFloor * TensorPrimitives.Norm(magnitudes[.._work.Length])) + 1e-15f;
        for (int octave = 0; octave < valleys.Length; octave++)
        {
            ReadOnlySpan<float> band = magnitudes[OctaveEdges[octave]..OctaveEdges[octave + 1]];
            Span<float> logs = _work.AsSpan(0, band.Length);
            float rms = TensorPrimitives.Norm(band) / MathF.Sqrt(band.Length);
            TensorPrimitives.Add(band, (BandFloor * rms) + floor, logs);
            TensorPrimitives.Log(logs, logs);
            valleys[octave] = MathF.Exp(TensorPrimitives.Sum(logs) / band.Length);
            contrasts[octave] = 3 * MathF.Log((rms + floor) / valleys[octave]);
        }
    }

    /// <summary>Correlates the fine shape of each band with what it was one step and three steps ago.</summary>
    private void MeasureSteadiness(ReadOnlySpan<float> magnitudes, Span<float> steadiness)
    {
        float[] newest = _shapes[^1];
        Array.Copy(_shapes, 0, _shapes, 1, SteadinessSteps);
        _shapes[0] = newest;
        TensorPrimitives.Sqrt(magnitudes[..newest.Length], newest);
        for (int octave = 0; octave < MusicWindow.Octaves; octave++)
        {
            Range band = OctaveEdges[octave]..OctaveEdges[octave + 1];
            Span<float> shape = newest.AsSpan(band);
            TensorPrimitives.Subtract(shape, TensorPrimitives.Sum(shape) / shape.Length, shape);
            TensorPrimitives.Divide(shape, TensorPrimitives.Norm(shape) + 1e-15f, shape);
            steadiness[2 * octave] = TensorPrimitives.Dot(shape, _shapes[1].AsSpan(band));
            steadiness[(2 * octave) + 1] = TensorPrimitives.Dot(shape, _shapes[SteadinessSteps].AsSpan(band));
        }
    }

    /// <summary>How far each third of a semitone stands above its neighbours, on a log scale.</summary>
    private void MeasureSalience(ReadOnlySpan<float> magnitudes, Span<float> salience)
    {
        Span<float> padded = _work.AsSpan(0, salience.Length + (2 * NeighborBins));
        Span<float> logs = padded.Slice(NeighborBins, salience.Length);
        Pitches.Apply(magnitudes, logs);
        TensorPrimitives.Add(logs, (FrameFloor * TensorPrimitives.Norm(logs)) + 1e-15f, logs);
        TensorPrimitives.Log(logs, logs);
        padded[..NeighborBins].Fill(logs[0]);
        padded[^NeighborBins..].Fill(logs[^1]);
        logs.CopyTo(salience);
        const int Neighborhood = (2 * NeighborBins) + 1;
        for (int shift = 0; shift < Neighborhood; shift++)
        {
            TensorPrimitives.MultiplyAdd(padded.Slice(shift, salience.Length), -1f / Neighborhood, salience, salience);
        }

        TensorPrimitives.Max(salience, 0, salience);
    }
}
