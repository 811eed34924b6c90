namespace Solfa;

/// <summary>What a window of music sounds like: its spectrum, how tonal that is, and how both move.</summary>
internal static class TimbreCues
{
    private static readonly Dct Cepstrum = new(MusicWindow.MelBands, 20);
    private static readonly float[] Taper = Series.Sqrt(Windows.Hann(MusicWindow.Frames));

    // Rates of change from 0.15 to 40 Hz, as bins.
    private static readonly int[] RateEdges = [1, 3, 6, 10, 15, 22, 32, 46, 66, 96, 136, 190, 257];
    private static readonly int[] AttackFrames = [1, 4, 12];

    public static float[][] Of(MusicWindow window)
    {
        float[][] levels = window.MergedLevels(4);
        float[][] loudness = Series.Merge(window.MelPower, 4).Each(Series.Loudness);
        return
        [
            CepstralMoments(window),
            BandCorrelations(window.MergedLevels(2)),
            Modulation(window, levels, floor: 0.1f),
            Modulation(window, loudness, floor: 0.01f),
            [.. levels.SelectMany(band => AttackFrames.SelectMany(frames => Lopsidedness(Series.Change(band, frames))))],
            [.. window.Contrasts.Concat(window.Valleys).SelectMany(band => window.StepModulation(band))],
            [
                .. window.Steadiness.Each(Series.Mean),
                .. window.Steadiness.Each(Series.Deviation),
                .. window.Contrasts.Each(Series.Mean),
            ],
        ];
    }

    private static float[] CepstralMoments(MusicWindow window)
    {
        float[][] cepstrum = Cepstrum.Transform(window.MelLevels);
        return
        [
            .. cepstrum.Each(Series.Mean),
            .. Series.Log(cepstrum.Each(Series.Deviation), 1e-3f),
            .. Series.Log(cepstrum.Each(series => Series.Deviation(Series.Change(series, 2))), 1e-3f),
        ];
    }

    private static float[] BandCorrelations(float[][] levels)
    {
        float[][] bands = levels.Each(Series.Normalized);
        return [.. bands.SelectMany((band, index) => bands.Skip(index + 1).Select(other => Series.Dot(band, other)))];
    }

    private static float[] Modulation(MusicWindow window, float[][] bands, float floor) =>
    [
        .. bands.Select(band => window.Transform.Magnitudes(Series.Product(Series.Centered(band), Taper)))
            .SelectMany(spectrum => Series.Log(Series.Bands(spectrum, RateEdges), floor)),
    ];

    /// <summary>Skewness and log kurtosis: struck sounds rise at once and fall slowly, and bowed ones do neither.</summary>
    private static float[] Lopsidedness(float[] changes)
    {
        float[] squares = Series.Product(changes, changes);
        float variance = Series.Mean(squares) + 1e-3f;
        return
        [
            Series.Dot(squares, changes) / changes.Length / (variance * MathF.Sqrt(variance)),
            MathF.Log((Series.Dot(squares, squares) / changes.Length / (variance * variance)) + 0.1f),
        ];
    }
}
