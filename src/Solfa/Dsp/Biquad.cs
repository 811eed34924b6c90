using System.Runtime.CompilerServices;

namespace Solfa;

/// <summary>A second-order recursive filter that keeps its state from block to block.</summary>
internal sealed class Biquad
{
    /// <summary>The Q of a second-order Butterworth filter.</summary>
    public const double ButterworthQ = 0.7071067811865476;

    // Keeps the state out of the denormal range, where arithmetic is slow, during digital silence.
    private const double DenormalGuard = 1e-25;

    private readonly double _b0, _b1, _b2, _a1, _a2;
    private double _input1, _input2, _output1, _output2;

    private Biquad(double b0, double b1, double b2, double a0, double a1, double a2) =>
        (_b0, _b1, _b2, _a1, _a2) = (b0 / a0, b1 / a0, b2 / a0, a1 / a0, a2 / a0);

    public static Biquad HighPass(double hertz, int sampleRate, double q = ButterworthQ)
    {
        (double cos, double alpha) = Angle(hertz, sampleRate, q);
        return new Biquad((1 + cos) / 2, -1 - cos, (1 + cos) / 2, 1 + alpha, -2 * cos, 1 - alpha);
    }

    public static Biquad LowPass(double hertz, int sampleRate, double q = ButterworthQ)
    {
        (double cos, double alpha) = Angle(hertz, sampleRate, q);
        return new Biquad((1 - cos) / 2, 1 - cos, (1 - cos) / 2, 1 + alpha, -2 * cos, 1 - alpha);
    }

    /// <summary>A bell that raises or lowers the band round a frequency.</summary>
    public static Biquad Peak(double hertz, int sampleRate, double q, double gainDecibels)
    {
        (double cos, double alpha) = Angle(hertz, sampleRate, q);
        double gain = Math.Pow(10, gainDecibels / 40);
        return new Biquad(1 + (alpha * gain), -2 * cos, 1 - (alpha * gain), 1 + (alpha / gain), -2 * cos, 1 - (alpha / gain));
    }

    /// <summary>Filters the samples in place.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Process(Span<float> samples)
    {
        (double input1, double input2, double output1, double output2) = (_input1, _input2, _output1, _output2);
        foreach (ref float sample in samples)
        {
            // The previous output comes in last, so that a sample waits for little else.
            double input = sample;
            double output = (_b0 * input) + (_b1 * input1) + ((_b2 * input2) + DenormalGuard) - (_a2 * output2) - (_a1 * output1);
            input2 = input1;
            input1 = input;
            output2 = output1;
            output1 = output;
            sample = (float)output;
        }

        (_input1, _input2, _output1, _output2) = (input1, input2, output1, output2);
    }

    private static (double Cos, double Alpha) Angle(double hertz, int sampleRate, double q)
    {
        (double sin, double cos) = Math.SinCos(Math.Tau * hertz / sampleRate);
        return (cos, sin / (2 * q));
    }
}
