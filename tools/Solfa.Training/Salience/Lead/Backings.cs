namespace Solfa.Training;

/// <summary>Chooses what a lead is heard over.</summary>
/// <param name="sounds">The recordings, scores and players.</param>
/// <param name="instrumentals">Real music in which nobody sings; there may be none.</param>
/// <param name="seconds">The length of what is rendered.</param>
internal sealed class Backings(LeadSounds sounds, Stem[] instrumentals, double seconds)
{
    private Accompanists Players => sounds.Accompanists;

    /// <summary>A low, a middle and a high instrument share the notes.</summary>
    public float[] Ensemble(PieceNote[] notes, Random random)
    {
        SampledInstrument[] players = [.. ((int[])[46, 58, 66]).Select(key => sounds.Soloists.Held(key, random).Sound)];
        return Players.Play(notes, key => players[key < 54 ? 0 : key < 62 ? 1 : 2], random);
    }

    /// <summary>One that has no tune of its own to rival an instrument's.</summary>
    public float[] Plain(Excerpt excerpt, Random random) => random.Weighted<Func<float[]>>(
    [
        (() => Players.Band(random, tuneChance: 0), 4),
        (() => Players.Strumming(random), 2),
        (() => excerpt.StretchOf(random.Pick(sounds.Karaoke).Backing, random), 3),
    ])();

    /// <summary>One for a singer, which may have a tune of its own.</summary>
    public float[] Any(Excerpt excerpt, Random random) => random.Weighted<Func<float[]>>(
    [
        (() => Detune(Players.Band(random, tuneChance: 0.4), random), 4),
        (() => Detune(Players.Arrange(random.Pick(sounds.PopSongs).Cut(seconds, random).Others, random), random), 1.5),
        (() => Players.Strumming(random), 1),
        (() => excerpt.StretchOf(random.Pick(sounds.Karaoke).Backing, random), 3),
        (() => excerpt.StretchOf(random.Pick(instrumentals), random), instrumentals.Length > 0 ? 4 : 0),
    ])();

    private static float[] Detune(float[] sound, Random random) => SampledInstrument.Shift(sound, random.Uniform(-0.5, 0.5));
}
