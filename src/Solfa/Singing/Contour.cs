namespace Solfa;

/// <summary>Measures of the pitch frames of one note, in semitones.</summary>
internal static class Contour
{
    // The widest vibrato stays within this of its centre; a neighbouring note mostly does not.
    private const double InlierSemitones = 1.4;
    private const int CenterRounds = 3;

    /// <summary>
    /// The pitch that is heard: a mean that leaves out strays and tapers towards the ends. The taper discounts the slides into
    /// and out of the note, and the unfinished cycle of a vibrato.
    /// </summary>
    public static double Center(ReadOnlySpan<float> midi)
    {
        double center = Median([.. midi]);
        for (int round = 0; round < CenterRounds; round++)
        {
            double sum = 0, total = 0;
            for (int frame = 0; frame < midi.Length; frame++)
            {
                double weight = Math.Abs(midi[frame] - center) <= InlierSemitones
                    ? Math.Pow(double.SinPi((frame + 0.5) / midi.Length), 2)
                    : 0;
                (sum, total) = (sum + (weight * midi[frame]), total + weight);
            }

            center = total > 0 ? sum / total : center;
        }

        return center;
    }

    /// <summary>The frames that belong to the note.</summary>
    public static float[] Inliers(float[] midi, double center) =>
        Array.FindAll(midi, value => Math.Abs(value - center) <= InlierSemitones);

    /// <summary>How far the second half lies above the first.</summary>
    public static double Drift(ReadOnlySpan<float> midi) =>
        midi.Length < 2 ? 0 : Center(midi[(midi.Length / 2)..]) - Center(midi[..(midi.Length / 2)]);

    /// <summary>The middle value, or the upper of the two in the middle; 0 of none.</summary>
    public static double Median(IEnumerable<double> values) => values.Order().ToArray() is [_, ..] sorted
        ? sorted[sorted.Length / 2]
        : 0;
}
