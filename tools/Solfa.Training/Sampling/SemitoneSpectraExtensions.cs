namespace Solfa.Training;

internal static class SemitoneSpectraExtensions
{
    /// <summary>
    /// Fills a network's input from an excerpt, as if that were a recording's start or came after louder music.
    /// </summary>
    public static void Fill(this SemitoneSpectra spectra, Tensor input, float[] sound, int runUpFrames, Random random)
    {
        (int hop, int size) = (spectra.Layout.HopSamples, spectra.Layout.LongSamples);
        spectra.Level = random.Chance(0.2) ? 0 : (float)(Augment.Rms(sound) * Decibels.ToAmplitude(random.Uniform(-3, 16)));

        // The deviation looks two frames back.
        for (int column = -2; column < input.Columns; column++)
        {
            ReadOnlySpan<float> values = spectra.Next(sound.AsSpan(((runUpFrames + column) * hop) - (size / 2), size));
            input.WriteColumn(Math.Max(0, column), values);
        }
    }
}
