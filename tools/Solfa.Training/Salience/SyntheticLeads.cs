namespace Solfa.Training;

/// <summary>
/// Phrases of additive tones with every kind of spectrum: pure, hollow, voice-like, or without their fundamental.
/// </summary>
internal static class SyntheticLeads
{
    public const int TableSize = 2048;

    private const int StepSamples = 160;
    private const double PhraseSeconds = 4;

    /// <param name="random">Draws the notes and the timbre.</param>
    /// <param name="centerMidi">The pitch that the phrase moves round.</param>
    /// <param name="fft">A transform of <see cref="TableSize"/> points, to reuse.</param>
    public static Stem Phrase(Random random, double centerMidi, RealFft fft)
    {
        var samples = new float[(int)(PhraseSeconds * Stem.Rate)];
        var labels = new float[samples.Length / StepSamples];
        Func<int, double, double> timbre = DrawTimbre(random);
        double fallPerStep = random.Chance(0.35) ? Decibels.ToAmplitude(-random.Uniform(0.03, 0.35)) : 1;
        double glidePerStep = random.LogUniform(0.15, 1), midi = centerMidi, turns = 0, level = 0;
        for (int step = random.Next(20); step < labels.Length;)
        {
            double target = centerMidi + random.Uniform(-4, 4), gain = random.Uniform(0.4, 1);
            float[] table = Table(fft, timbre, new Pitch(target).ToHertz(), random);
            int end = step + (int)random.LogUniform(15, 150), rest = random.Chance(0.4) ? random.Next(5, 40) : 0;
            midi = level < 0.01 ? target : midi;
            for (; step < Math.Min(labels.Length, end + rest); step++)
            {
                gain *= fallPerStep;
                labels[step] = step < end ? (float)midi : Stem.Unpitched;
                double next = step < end ? double.Lerp(midi, target, glidePerStep) : midi;
                double from = new Pitch(midi).ToHertz() / Stem.Rate, to = new Pitch(next).ToHertz() / Stem.Rate;
                for (int index = 0; index < StepSamples; index++)
                {
                    turns = (turns + double.Lerp(from, to, (double)index / StepSamples)) % 1;
                    level += ((step < end ? gain : 0) - level) * 0.02;
                    double place = turns * TableSize;
                    double wave = double.Lerp(table[(int)place], table[((int)place + 1) % TableSize], place % 1);
                    samples[(step * StepSamples) + index] = (float)(level * wave);
                }

                midi = next;
            }
        }

        return new Stem(samples, labels, StepSamples);
    }

    /// <summary>A function from a partial's number and frequency to its level in decibels.</summary>
    private static Func<int, double, double> DrawTimbre(Random random)
    {
        int partials = random.Chance(0.2) ? 1 : random.Chance(0.4) ? random.Next(2, 9) : int.MaxValue;
        double slope = random.Uniform(0, 13);
        (double firstCut, double oddCut, double evenCut) = random.NextDouble() switch
        {
            < 0.15 when partials > 3 => (100, 0, 0),
            < 0.35 when partials > 1 => (slope + random.Uniform(5, 24), 0, 0),
            < 0.45 when partials > 1 => (slope, random.Uniform(10, 30), 0),
            > 0.85 => (0, 0, random.Uniform(5, 40)),
            _ => (0.0, 0.0, 0.0),
        };
        double[] formants = random.Chance(0.5)
            ? [random.Uniform(300, 1000), random.Uniform(900, 2200), random.Uniform(2400, 3400)]
            : [];
        double unevenness = random.Uniform(0, 5);
        return (number, hertz) => number > partials
            ? -200
            : (-slope * Math.Log2(number)) - (number == 1 ? firstCut : 0) - (number % 2 == 0 ? evenCut : oddCut)
                + (unevenness * random.Gaussian()) + Resonance(hertz);

        double Resonance(double hertz) => formants.Sum(peak => 14 * Math.Exp(-Math.Pow((hertz - peak) / (0.2 * peak), 2)));
    }

    private static float[] Table(RealFft fft, Func<int, double, double> timbre, double hertz, Random random)
    {
        fft.Real.Clear();
        fft.Imaginary.Clear();
        int partials = Math.Max(1, (int)(0.42 * Stem.Rate / hertz));
        for (int number = 1; number <= partials; number++)
        {
            // With few partials in the band, a missing fundamental would just be another note.
            double amplitude = Decibels.ToAmplitude(number == 1 && partials < 4 ? 0 : timbre(number, number * hertz));
            (double sin, double cos) = double.SinCosPi(random.Uniform(0, 2));
            (fft.Real[number], fft.Imaginary[number]) = ((float)(amplitude * cos), (float)(amplitude * sin));
        }

        var table = new float[TableSize];
        fft.Inverse(table);
        Augment.Normalize(table, 1);
        return table;
    }
}
