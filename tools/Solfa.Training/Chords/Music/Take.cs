namespace Solfa.Training;

/// <summary>Rendered music and what is known of it.</summary>
/// <param name="Audio">The mix.</param>
/// <param name="Chords">The chords that are played, in order.</param>
/// <param name="Beats">The beats; none if the playing is free. Their numbers are 0 if the bars are unknown.</param>
internal sealed record Take(float[] Audio, IReadOnlyList<ChordSegment> Chords, IReadOnlyList<Beat> Beats)
{
    /// <summary>The instruments that make the chords, alone and at their level in the mix.</summary>
    public float[] Harmony { get; init; } = Audio;

    /// <summary>Whether the lowest note is known to be each chord's bass.</summary>
    public bool IsBassKnown { get; init; } = true;

    /// <summary>Whether it is known that there is no chord where none is listed.</summary>
    public bool IsFullyLabeled { get; init; } = true;

    public Key? Key { get; init; }

    public double Seconds => (double)Audio.Length / Tape.Rate;

    /// <summary>Enough for a clip, from anywhere, played faster or slower by some semitones.</summary>
    public Take Excerpt(double semitones, Random random)
    {
        double spare = Seconds - (Room.TakeSeconds * double.Exp2(semitones / 12));
        return Replay(random.Uniform(0, Math.Max(0, spare)), semitones, Room.TakeSeconds);
    }

    public Chord? ChordAt(double seconds) =>
        Chords.FirstOrDefault(segment => segment.StartSeconds <= seconds && seconds < segment.EndSeconds)?.Chord;

    /// <summary>
    /// Plays a part faster or slower, which shifts its pitch. <see cref="Harmony"/> only gives levels, and is left alone.
    /// </summary>
    public Take Replay(double startSeconds, double semitones, double seconds)
    {
        double speed = double.Exp2(semitones / 12);
        int transposition = (int)Math.Round(semitones);
        return this with
        {
            Audio = Augment.Replay(Audio, startSeconds * Tape.Rate, speed, (int)(seconds * Tape.Rate)),
            Chords = [.. Chords.Select(
                old => new ChordSegment(Move(old.StartSeconds), Move(old.EndSeconds), old.Chord?.Transpose(transposition)))],
            Beats = [.. Beats.Select(beat => beat with { Seconds = Move(beat.Seconds) })],
        };

        double Move(double time) => (time - startSeconds) / speed;
    }
}
