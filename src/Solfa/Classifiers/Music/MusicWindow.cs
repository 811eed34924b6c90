namespace Solfa;

/// <summary>6.4 seconds of music, as one series over time for each band. Nothing in it depends on the level.</summary>
/// <param name="MelPower">The power of each mel band in each frame; a frame's sum is 1 on average.</param>
/// <param name="Valleys">The log level between the partials of each octave, in each step.</param>
/// <param name="Contrasts">How far the partials of each octave stand above that.</param>
/// <param name="Steadiness">How well each octave's fine shape has lasted for one step and for three.</param>
/// <param name="Salience">How far each third of a semitone, from G2 up, stands out in each step.</param>
/// <param name="Transform">A transform as long as the frames.</param>
/// <param name="PaddedTransform">One twice as long, for their autocorrelation.</param>
internal sealed record MusicWindow(
    float[][] MelPower, float[][] Valleys, float[][] Contrasts, float[][] Steadiness, float[][] Salience,
    SeriesSpectra Transform, SeriesSpectra PaddedTransform)
{
    /// <summary>Steps last 50 ms.</summary>
    public const int Steps = 128;
    public const int FramesPerStep = 4;

    /// <summary>Frames last 12.5 ms.</summary>
    public const int Frames = Steps * FramesPerStep;
    public const int MelBands = 40;
    public const int Octaves = 8;
    public const int BinsPerOctave = 36;
    public const int PitchBins = 5 * BinsPerOctave;

    // Rates of change from 0.15 to 10 Hz, as bins of a transform of steps.
    private static readonly int[] StepRateEdges = [3, 11, 23, 47, 95, 159, 257];

    /// <summary>The log amplitude of each mel band.</summary>
    public float[][] MelLevels => field ??= LevelsOf(MelPower);

    /// <summary>The salience, an octave at a time.</summary>
    public float[][][] SalienceOctaves => field ??= [.. Salience.Chunk(BinsPerOctave)];

    public static MusicWindow Blank()
    {
        var spectra = new MusicSpectra();
        spectra.Add(new float[MusicSpectra.FrameSize]);
        return spectra.ToWindow();
    }

    /// <summary>The log amplitudes of wider bands, each made of some mel bands.</summary>
    public float[][] MergedLevels(int melBandsEach) => LevelsOf(Series.Merge(MelPower, melBandsEach));

    /// <summary>How strongly some series of steps swing on average, in six bands of rate, as logs.</summary>
    public float[] StepModulation(params float[][] rows)
    {
        float[][] spectra = rows.Each(row => Transform.Magnitudes(Series.Centered(row)));
        return Series.Log(Series.Bands(Series.Average(spectra), StepRateEdges), 0.05f);
    }

    private static float[][] LevelsOf(float[][] powers) => powers.Each(band => Series.Scaled(Series.Log(band, 1e-7f), 0.5f));
}
