namespace Solfa;

/// <summary>How the onsets of some music fall: against the beat, against each other, and how exactly they repeat.</summary>
internal static class RhythmCues
{
    // Beats of 75 to 200 a minute, in frames.
    private const int ShortestBeat = 24;
    private const int LongestBeat = 64;

    // The scale transform reads this many lags, evenly spaced on a log axis from the shortest to so many times that.
    private const int LogLags = 128;
    private const float ShortestLogLag = 8, LogLagRange = 32;
    private const int ScaleCoefficients = 40;

    // In mel bands: the kick drum, the bass, voices and snare, and cymbals.
    private static readonly Range[] Registers = [0..3, 3..10, 10..26, 26..40];
    private static readonly double[] BeatMultiples = [1 / 4.0, 1 / 3.0, 1 / 2.0, 2 / 3.0, 3 / 4.0, 1, 1.5, 2, 3, 4];
    private static readonly double[] CrossBeatMultiples = [1 / 4.0, 1 / 2.0, 1, 2];
    private static readonly int[] FrameLagEdges = [10, 20, 40, 80, 160, 340];
    private static readonly int[] StepLagEdges = [5, 10, 20, 40, 85];

    public static float[][] Of(MusicWindow window)
    {
        float[][] rises = window.MelPower.Each(band => Series.Rise(Series.Loudness(band), 2));
        float[][] onsets = [.. Registers.Select(register => Series.Normalized(Series.Sum(rises[register])))];
        float[][] periodicity = onsets.Each(register => window.PaddedTransform.Autocorrelation(register));
        (float[] Low, float[] High)[] pairs =
            [.. onsets.SelectMany((low, index) => onsets.Skip(index + 1).Select(high => (low, high)))];
        int beat = BeatFrames(Series.Sum(periodicity));
        return
        [
            [.. onsets.SelectMany(Peakiness), .. pairs.SelectMany(pair => Leads(pair.Low, pair.High))],
            [
                .. periodicity.SelectMany(lags => AtBeats(lags, beat)),
                .. pairs.SelectMany(pair => Interplay(pair.Low, pair.High, beat)),
            ],
            [.. periodicity.SelectMany(lags => ScaleTransform(window, lags))],
            Repetition(window),
            [.. window.SalienceOctaves.SelectMany(octave => NotePeriodicity(window, octave))],
        ];
    }

    /// <summary>The lag that repeats best, together with its double and, by half as much, its bar and its half.</summary>
    private static int BeatFrames(float[] periodicity) => Enumerable.Range(ShortestBeat, LongestBeat - ShortestBeat + 1)
        .MaxBy(lag => periodicity[lag] + periodicity[2 * lag] + (0.5f * (periodicity[4 * lag] + periodicity[lag / 2])));

    private static float PeakNear(double lag, Func<int, float> valueAt) =>
        Enumerable.Range((int)Math.Round(lag) - 1, 3).Max(valueAt);

    private static IEnumerable<float> AtBeats(float[] periodicity, int beat) =>
        BeatMultiples.Select(beats => PeakNear(beats * beat, lag => periodicity[lag]));

    /// <summary>The log kurtosis and the skewness.</summary>
    private static float[] Peakiness(float[] onsets)
    {
        float[] squares = Series.Product(onsets, onsets);
        return [MathF.Log(1 + (onsets.Length * Series.Dot(squares, squares))), Series.Dot(squares, onsets)];
    }

    /// <summary>Whether the lower register strikes a little before the higher one, or after it.</summary>
    private static IEnumerable<float> Leads(float[] low, float[] high) =>
        Enumerable.Range(1, 3).Select(lag => Series.LaggedDot(low, high, lag) - Series.LaggedDot(high, low, lag));

    /// <summary>Whether two registers strike together or take turns, as bass and chords do in reggae.</summary>
    private static IEnumerable<float> Interplay(float[] low, float[] high, int beat) => CrossBeatMultiples
        .Select(beats => PeakNear(beats * beat, lag => Series.LaggedDot(low, high, lag))
            + PeakNear(beats * beat, lag => Series.LaggedDot(high, low, lag)))
        .Append(Series.Dot(low, high));

    /// <summary>On a log axis of lag a change of tempo is a shift, which the magnitudes of a spectrum ignore.</summary>
    private static float[] ScaleTransform(MusicWindow window, float[] periodicity)
    {
        var stretched = new float[LogLags];
        for (int index = 0; index < LogLags; index++)
        {
            float lag = ShortestLogLag * MathF.Pow(LogLagRange, index / (LogLags - 1f));
            stretched[index] = MathF.Sqrt(lag) * float.Lerp(periodicity[(int)lag], periodicity[(int)lag + 1], lag % 1);
        }

        float[] magnitudes = Series.Downsample(window.Transform.Magnitudes(stretched), MusicWindow.Frames / LogLags);
        return Series.Sqrt(magnitudes[..ScaleCoefficients]);
    }

    /// <summary>How exactly the sound comes back after a beat or a bar, which tells loops and machines from players.</summary>
    private static float[] Repetition(MusicWindow window) =>
    [
        .. window.MelLevels.Each(band => Series.Change(band, 2)).Chunk(8)
            .SelectMany(bands => Recurrence(window.PaddedTransform.Autocorrelation(bands), FrameLagEdges)),
        .. window.SalienceOctaves.SelectMany(octave => Recurrence(window.Transform.Autocorrelation(octave), StepLagEdges)),
    ];

    private static float[] NotePeriodicity(MusicWindow window, float[][] octave)
    {
        float[] lags = window.Transform.Autocorrelation(octave.Each(bin => Series.Rise(bin, 1)));
        return [.. lags[1..StepLagEdges[0]], .. Recurrence(lags, StepLagEdges)];
    }

    private static float[] Recurrence(float[] lags, int[] edges)
    {
        // Long lags compare fewer pairs.
        float[] unbiased = [.. lags.Select((value, lag) => value * lags.Length / (lags.Length - lag))];
        return [.. Series.Peaks(unbiased, edges), Series.Deviation(unbiased[edges[0]..edges[^1]])];
    }
}
