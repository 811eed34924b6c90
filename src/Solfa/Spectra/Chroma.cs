namespace Solfa;

/// <summary>
/// The power of each of the 12 pitch classes from C, with the strongest at 1, as <c>librosa.feature.chroma_stft</c> gives it.
/// </summary>
/// <remarks>Ellis, "Chroma feature analysis and synthesis" (2007).</remarks>
/// <example><code>
/// double a4Hertz = Tuning.Estimate(AudioFile.Open("song.mp3")).A4Hertz;
/// FeatureMatrix chroma = new Chroma { A4Hertz = a4Hertz }.Extract(AudioFile.Open("song.mp3"));
/// </code></example>
public sealed record Chroma : SpectralFeature
{
    // The octaves count by a bell curve around A5.
    private const double CenterMidi = 81;
    private const double SpreadSemitones = 24;

    /// <summary>The tuning.</summary>
    public double A4Hertz { get; init; } = Pitch.StandardA4Hertz;

    /// <inheritdoc/>
    public override int Size => 12;

    /// <inheritdoc/>
    public override FrameTransform CreateTransform()
    {
        ConcertPitch.Check(A4Hertz);
        double[][] weights = [.. Enumerable.Range(0, Frames.Bins).Select(WeightsOfBin)];
        var filters = new FilterBank(Size, Frames.FrameSize, (pitchClass, bin) => weights[bin][pitchClass]);
        return (power, values) =>
        {
            filters.Apply(power, values);
            float strongest = Math.Max(Simd.Max(values), float.Epsilon);
            foreach (ref float value in values)
            {
                value /= strongest;
            }
        };
    }

    private static double Bell(double deviations) => Math.Exp(-0.5 * deviations * deviations);

    /// <summary>A bin counts for the pitch classes near it, and for more of them where it is wider than a semitone.</summary>
    private double[] WeightsOfBin(int bin)
    {
        double midi = MidiOf(bin), width = Math.Max(1, MidiOf(bin + 1) - midi);
        double[] shares = [.. Enumerable.Range(0, Size).Select(pitch => Bell(2 * Math.IEEERemainder(midi - pitch, 12) / width))];
        double gain = Bell((midi - CenterMidi) / SpreadSemitones) / Math.Sqrt(shares.Sum(share => share * share));
        return Array.ConvertAll(shares, share => gain * share);
    }

    // 0 Hz has no pitch, and is put an octave and a half under the next bin.
    private double MidiOf(int bin) => bin == 0 ? MidiOf(1) - 18 : Pitch.FromHertz(bin * BinHertz, A4Hertz).Midi;
}
