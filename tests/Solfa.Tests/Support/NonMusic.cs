namespace Solfa.Tests;

/// <summary>Recordings in which no verb should hear anything.</summary>
internal static class NonMusic
{
    public static TheoryData<string> Kinds => ["silence", "DC offset", "white noise", "50 Hz hum", "60 Hz hum", "100 Hz buzz"];

    public static float[] Make(string kind, double seconds = 2) => kind switch
    {
        "silence" => Signals.Silence(seconds),
        "DC offset" => [.. Signals.Silence(seconds).Select(_ => 0.3f)],
        "white noise" => Signals.WhiteNoise(seconds),
        "50 Hz hum" => Signals.Sine(50, seconds, amplitude: 0.001),
        "60 Hz hum" =>
            Signals.Mix(Signals.Partials(60, seconds, [0.003, 0.001, 0.001]), Signals.WhiteNoise(seconds, amplitude: 0.0002)),
        "100 Hz buzz" => Signals.Partials(50, seconds, [0.0003, 0.002, 0.0003, 0.001, 0, 0.0005]),
        _ => throw new ArgumentOutOfRangeException(nameof(kind)),
    };
}
