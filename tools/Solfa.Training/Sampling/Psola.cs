namespace Solfa.Training;

/// <summary>
/// Pitch-synchronous overlap-add (Moulines and Charpentier, 1990), which moves a voice's pitch but not its vowels.
/// </summary>
internal static class Psola
{
    /// <summary>Gives a sound of the same length and about the same level.</summary>
    /// <param name="source">The voice.</param>
    /// <param name="periodAt">Its period in samples, at each of its samples.</param>
    /// <param name="newPeriodAt">The period that each of those is to get.</param>
    /// <param name="pace">Under 1, the voice is slowed down and its end is left out.</param>
    public static float[] Resing(float[] source, Func<double, double> periodAt, Func<double, double> newPeriodAt, double pace = 1)
    {
        var sung = new float[source.Length];
        for (double written = 0, read = 0, newPeriod; written < sung.Length; written += newPeriod)
        {
            double period;
            while (read + ((period = periodAt(read)) / 2) < written * pace)
            {
                read += period;
            }

            newPeriod = newPeriodAt(written * pace);
            double gain = Math.Sqrt(newPeriod / period);
            int first = Math.Max(0, (int)Math.Ceiling(written - period));
            int length = Math.Min(sung.Length, (int)(written + period)) - first;
            float[] grain = Augment.Replay(source, read + first - written, 1, length);
            for (int index = 0; index < length; index++)
            {
                double near = 1 - (Math.Abs(first + index - written) / period);
                sung[first + index] += (float)(gain * near * near * (3 - (2 * near))) * grain[index];
            }
        }

        return sung;
    }
}
