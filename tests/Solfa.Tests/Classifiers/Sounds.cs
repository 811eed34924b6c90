namespace Solfa.Tests;

/// <summary>Made-up classes of sound. Each seed gives another recording of the class.</summary>
internal static class Sounds
{
    public const int Rate = 24_000;

    public static string[] Birds => ["riser", "triller", "whistler"];

    public static string[] Styles => ["beats", "pads"];

    public static string[] Instruments => ["bright", "hollow"];

    public static string[] Chords => ["Am", "C", "G7"];

    public static float[] Make(string label, int seed) =>
        Birds.Contains(label) ? Field(2, seed, (label, 0.4), (label, 1.3))
        : Styles.Contains(label) ? Music(label, 7, seed)
        : Instruments.Contains(label) ? Note(label, seed)
        : Strum(Chord.Parse(label), seed);

    /// <summary>Writes a folder with a subfolder for each class, and gives its path.</summary>
    public static string Collection(this TempFolder folder, string[] labels, int each = 5)
    {
        foreach (string label in labels)
        {
            for (int seed = 0; seed < each; seed++)
            {
                folder.Save($"data/{label}/{seed}.wav", Make(label, seed));
            }
        }

        return Path.Combine(folder.Root, "data");
    }

    public static string Save(this TempFolder folder, string name, float[] samples) => folder.WriteWav(name, samples, Rate);

    /// <summary>Calls of 0.3 s over noise and hum. The whistler sings at 10.5 kHz.</summary>
    public static float[] Field(double seconds, int seed, params (string Bird, double StartSeconds)[] calls)
    {
        var random = new Random(seed);
        float[] field = Signals.WhiteNoise(seconds, Rate, 0.005 + (0.01 * random.NextDouble()), seed);
        Add(field, Signals.Sine(400, seconds, Rate, amplitude: 0.05), 0);
        foreach ((string bird, double start) in calls)
        {
            double shift = 0.97 + (0.06 * random.NextDouble());
            Add(field, Signals.Glide(time => shift * HertzOf(bird, time), 0.3, [0.1 + (0.2 * random.NextDouble())], Rate), start);
        }

        return field;
    }

    /// <summary>A new chord every beat or two: held for pads, and short with a burst of noise for beats.</summary>
    public static float[] Music(string style, double seconds, int seed)
    {
        var random = new Random(seed);
        float[] music = Signals.WhiteNoise(seconds, Rate, 0.002, seed);
        double step = (style == "pads" ? 0.9 : 0.4) * (1 + (0.2 * random.NextDouble()));
        for (double time = 0; time < seconds; time += step)
        {
            double root = 110 * Math.Pow(2, random.Next(18) / 12.0);
            Add(music, Signals.Partials(root, style == "pads" ? step : 0.7 * step, [0.1, 0.1, 0.08, 0, 0.05], Rate), time);
            Add(music, style == "beats" ? Signals.WhiteNoise(0.04, Rate, 0.4, random.Next()) : [], time);
        }

        return music;
    }

    private static double HertzOf(string bird, double seconds) => bird switch
    {
        "riser" => 2000 + (6000 * seconds),
        "triller" => 5000 + (600 * double.SinPi(60 * seconds)),
        _ => 10_500,
    };

    private static float[] Note(string instrument, int seed) => Signals.Partials(
        196 * Math.Pow(2, seed / 6.0), 0.8, instrument == "bright" ? Signals.Bright() : [0.3, 0, 0.1, 0, 0.05], Rate);

    private static float[] Strum(Chord chord, int seed)
    {
        float[] strum = Signals.Silence(1, Rate);
        foreach (NoteName note in chord.Notes)
        {
            double hertz = 130.81 * Math.Pow(2, note.PitchClass / 12.0);
            Add(strum, Signals.Partials(hertz, 0.9, [0.1, 0.03 + (0.01 * seed), 0.02, 0.02], Rate), 0.05);
        }

        return strum;
    }

    private static void Add(float[] target, float[] sound, double startSeconds) =>
        Training.Augment.MixInto(target.AsSpan((int)(startSeconds * Rate)), sound);
}
