namespace Solfa.Tests;

/// <summary>Notes whose timbre is known.</summary>
internal static class TestNotes
{
    /// <summary>Shapes a sound by straight lines between corners.</summary>
    public static float[] Shaped(this float[] samples, params (double Seconds, double Gain)[] corners) =>
        [.. samples.Select((sample, index) =>
        {
            double seconds = (double)index / Signals.Rate;
            int next = Array.FindIndex(corners, corner => corner.Seconds > seconds);
            return next <= 0 ? 0 : sample * (float)double.Lerp(corners[next - 1].Gain, corners[next].Gain,
                (seconds - corners[next - 1].Seconds) / (corners[next].Seconds - corners[next - 1].Seconds));
        })];

    /// <summary>A struck string: partial n lies at n F √(1 + B n²) with amplitude 0.2 / n, and all die away together.</summary>
    public static float[] Struck(double hertz, double stiffness, double decaySeconds = 0.3, double seconds = 1.5) =>
        [.. Signals.Mix([.. Enumerable.Range(1, 10).Select(number =>
                Signals.Sine(number * hertz * Math.Sqrt(1 + (stiffness * number * number)), seconds, amplitude: 0.2 / number))])
            .Select((sample, index) => sample * (float)Math.Exp(-index / (decaySeconds * Signals.Rate)))];

    /// <summary>A blown note with the odd partials of a stopped pipe, like a clarinet's low register.</summary>
    public static float[] StoppedPipe(double hertz = 196) =>
        Signals.Partials(hertz, 1.2, [0.3, 0.004, 0.2, 0.01, 0.1, 0.02, 0.06, 0.015, 0.015, 0.006, 0.005, 0.003, 0.002])
            .Shaped((0, 0), (0.06, 1), (1.1, 0.95), (1.2, 0));

    public static float[] At(this float[] samples, int rate) => Pipeline.ReadAll(samples.AsAudio(), rate);
}
