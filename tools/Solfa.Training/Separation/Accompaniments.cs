using Solfa.Formats;

namespace Solfa.Training;

/// <summary>Draws music without a singer, with an RMS of 1: karaoke tracks, instrumental records, and rendered bands.</summary>
internal sealed class Accompaniments
{
    private const double RecordSeconds = 30;
    private const double SelfLabeledShare = 0.25;

    private static readonly int Rate = VoiceModel.Layout.SampleRate;

    private readonly RenderedBands _rendered;
    private readonly (Func<int, Random, float[]> Draw, double Percent)[] _shares;

    public Accompaniments(TrainingContext context)
    {
        Corpus corpus = context.Corpus;
        _rendered = new RenderedBands(context);
        IEnumerable<string> karaoke = corpus.TrainingRows("melody").Where(row => row.Set == "mir1k")
            .Select(row => corpus.PathOf($"mir1k/backing/{Path.GetFileName(row.AudioPath)}"));
        IEnumerable<string> records = corpus.TrainingRows("genre")
            .Where(row => row is { Set: "eight-genres", Label: "classical" or "electronic" }).Select(row => row.AudioPath);
        IEnumerable<string> flutes =
            corpus.TrainingRows("instrument").Where(row => row.Set == "dizi-flute").Select(row => row.AudioPath);
        _shares = [(Excerpts(karaoke), 40), (Excerpts(records), 16), (Excerpts(flutes), 3), (_rendered.Draw, 41)];
    }

    /// <summary>More bands, once a first network has found them.</summary>
    public IReadOnlyList<float[]> SelfLabeled { get; set; } = [];

    /// <summary>Decodes no more than the opening of a recording.</summary>
    public static float[] Load(string path, double seconds)
    {
        using AudioSource audio = AudioFile.Open(path);
        var samples = new float[(int)(seconds * audio.SampleRate) * audio.Channels];
        int filled = 0;
        while (filled < samples.Length && audio.Read(samples.AsSpan(filled)) is > 0 and int count)
        {
            filled += count;
        }

        return Pipeline.ReadAll(AudioSource.FromSamples(samples.AsMemory(0, filled), audio.SampleRate, audio.Channels), Rate);
    }

    public float[] Draw(int samples, Random random, bool isAlone)
    {
        bool isChamberMusic = random.Chance(isAlone ? 0.6 : 0.05);
        float[] sound = isChamberMusic ? _rendered.DrawChamberMusic(samples, random) : DrawOne(samples, random);
        if (!isChamberMusic && random.Chance(0.2))
        {
            Augment.MixInto(sound, DrawOne(samples, random), random.Uniform(0.4, 1));
        }

        Augment.Equalize(sound, Rate, random, maxDecibels: 7);
        Augment.Normalize(sound, 1);
        return sound;
    }

    /// <summary>A stretch of a clip in another key, but still about in tune, so that a singer's partials meet its own.</summary>
    public static float[] Excerpt(float[] clip, int samples, Random random)
    {
        double speed = double.Exp2((random.Next(-3, 4) + (0.1 * random.Gaussian())) / 12);
        return Augment.Replay(clip, random.Uniform(0, Math.Max(0, clip.Length - (samples * speed))), speed, samples);
    }

    private static Func<int, Random, float[]> Excerpts(IEnumerable<string> paths)
    {
        Lazy<float[]>[] clips = [.. paths.Select(path => new Lazy<float[]>(() => Load(path, RecordSeconds)))];
        return (samples, random) => Excerpt(random.Pick(clips).Value, samples, random);
    }

    private float[] DrawOne(int samples, Random random)
    {
        float[] sound = SelfLabeled.Count > 0 && random.Chance(SelfLabeledShare)
            ? Excerpt(random.Pick(SelfLabeled), samples, random)
            : random.Weighted(_shares)(samples, random);
        Augment.Normalize(sound, 1);
        return sound;
    }
}
