namespace Solfa.Training;

/// <summary>A way to alter a song that leaves its genre alone.</summary>
/// <param name="Name">Its name in reports and in the cache.</param>
/// <param name="Weight">How much the copy counts.</param>
/// <param name="Alter">Makes the copy from the song's samples and their rate; null for the song as it is.</param>
internal sealed record Variant(string Name, float Weight, Func<float[], int, Random, AudioSource>? Alter = null)
{
    private const int ExcerptSeconds = 30;

    public static Variant Original(float weight) => new("original", weight);

    /// <summary>An excerpt as it would be at a lower sample rate.</summary>
    public static Variant Narrowed(int narrowRate, float weight) =>
        new($"{narrowRate / 1000}-khz", weight, (samples, rate, random) =>
        {
            AudioSource excerpt = AudioSource.FromSamples(Excerpt(samples, rate, random, speed: 1), rate);
            return AudioSource.FromSamples(Pipeline.ReadAll(excerpt, narrowRate), narrowRate);
        });

    /// <summary>An excerpt at another speed, and so in another key and tempo, with another tonal balance.</summary>
    public static Variant Remastered(string name, double minSpeed, double maxSpeed, float weight) =>
        new(name, weight, (samples, rate, random) =>
        {
            float[] excerpt = Excerpt(samples, rate, random, random.Uniform(minSpeed, maxSpeed));
            Augment.Equalize(excerpt, rate, random, maxDecibels: 6);
            return AudioSource.FromSamples(excerpt, rate);
        });

    private static float[] Excerpt(float[] samples, int rate, Random random, double speed)
    {
        int length = Math.Min(ExcerptSeconds * rate, (int)(samples.Length / speed));
        return Augment.Replay(samples, Math.Floor(random.Uniform(0, samples.Length - (length * speed))), speed, length);
    }
}
