namespace Solfa.Training;

/// <summary>The features of one recording, with the pitch of each frame.</summary>
internal sealed record DuplexClip(float[] Features, Pitch?[] Pitches);

/// <summary>MIR-1K's training clips as the duplex network sees them, with two singers held out for early stopping.</summary>
internal sealed class DuplexData
{
    private const double MaxShiftSemitones = 2.5;

    private static readonly string[] ValidationSingers = ["bug", "heycat"];

    public DuplexData(Corpus corpus)
    {
        ILookup<bool, KaraokeClip> clips = KaraokeClip.LoadAll(corpus).ToLookup(clip => ValidationSingers.Contains(clip.Singer));
        (Training, HeldOut) = ([.. clips[false]], [.. clips[true]]);
    }

    public KaraokeClip[] Training { get; }

    public KaraokeClip[] HeldOut { get; }

    /// <summary>The state of every frame of each training clip, as it was sung.</summary>
    public IEnumerable<int[]> StateSequences => Training.Select(clip =>
        Array.ConvertAll(Pitches(clip.Voice, clip.Voice.Samples.Length, speed: 1), DuplexStates.Of));

    /// <summary>The spectra of a voice over some background at equal power, or alone.</summary>
    public static DuplexClip Over(KaraokeClip clip, float[]? background)
    {
        float[] mix = [.. clip.Voice.Samples];
        Augment.MixInto(mix, background, clip.Voice.Rms / (Augment.Rms(background) + 1e-9));
        return Describe(mix, clip.Voice, DuplexBranches.Spectral);
    }

    public DuplexClip[] Validation(DuplexBranches branches) =>
        [.. HeldOut.Select(clip => Describe(clip.Mix().Samples, clip.Voice, branches))];

    /// <summary>One epoch: every voice transposed a little, over its own backing or another's.</summary>
    public IEnumerable<DuplexClip> Remix(DuplexBranches branches, Random random) =>
        Training.Select(clip => Remix(clip, branches, random));

    private static Pitch?[] Pitches(Stem? voice, int samples, double speed) =>
    [
        .. Enumerable.Range(0, (samples + DuplexFeatures.Hop - 1) / DuplexFeatures.Hop).Select(frame =>
            voice?.LabelAt(frame * DuplexFeatures.Hop * speed) is (var midi, >= 0.5f)
                ? new Pitch(midi + (12 * Math.Log2(speed)))
                : (Pitch?)null),
    ];

    private static DuplexClip Describe(float[] mix, Stem? voice, DuplexBranches branches, double speed = 1)
    {
        Pitch?[] pitches = Pitches(voice, mix.Length, speed);
        var features = new float[pitches.Length * DuplexFeatures.Size];
        int next = 0;
        var extractor = new DuplexFeatures(branches, frame => frame.CopyTo(features.AsSpan(next++ * DuplexFeatures.Size)));
        extractor.Write(mix);
        extractor.Flush();
        return new DuplexClip(features, pitches);
    }

    private DuplexClip Remix(KaraokeClip clip, DuplexBranches branches, Random random)
    {
        if (random.Chance(0.01))
        {
            return Describe(Augment.Noise(clip.Voice.Samples.Length, random), voice: null, branches);
        }

        double speed = double.Exp2(random.Uniform(-MaxShiftSemitones, MaxShiftSemitones) / 12);
        float[] mix = Augment.Replay(clip.Voice.Samples, 0, speed, (int)(clip.Voice.Samples.Length / speed));
        float[] source = random.Chance(0.5)
            ? clip.Backing.Samples
            : [.. random.Pick(Training).Backing.Samples, .. random.Pick(Training).Backing.Samples];
        float[] backing = Augment.Replay(source, 0, speed, mix.Length);
        Augment.Normalize(
            backing,
            clip.Voice.Rms * Decibels.ToAmplitude(random.Chance(0.08) ? random.Uniform(-50, -10) : random.Uniform(-4, 3)));
        Augment.MixInto(mix, backing);
        return Describe(mix, clip.Voice, branches, speed);
    }
}
