namespace Solfa;

/// <summary>A written note. Tied notes are one note, so it may cross bar lines.</summary>
public sealed record ScoreNote
{
    internal const int DefaultVelocity = 80;

    internal ScoreNote(Pitch pitch, NoteName spelling, double startBeat, double beats) =>
        (Pitch, Spelling, StartBeat, DurationBeats) = (pitch, spelling, startBeat, beats);

    /// <summary>The pitch that sounds, in a transposing part too.</summary>
    public Pitch Pitch { get; internal init; }

    /// <summary>Its letter and accidentals.</summary>
    public NoteName Spelling { get; internal init; }

    /// <summary>The spelling with its octave, such as <c>Bb3</c>.</summary>
    public string Name => Pitch.ToString(Spelling);

    /// <summary>Where it starts, in quarter notes from the start of the score.</summary>
    public double StartBeat { get; internal init; }

    /// <summary>Its length in quarter notes.</summary>
    public double DurationBeats { get; internal init; }

    /// <summary>When it starts.</summary>
    public double StartSeconds { get; internal init; }

    /// <summary>When it ends.</summary>
    public double EndSeconds { get; internal init; }

    /// <summary>The syllable sung to it, if any. It ends in a hyphen where the word goes on.</summary>
    public string? Lyric { get; internal init; }

    /// <summary>Whether a line of the lyrics starts with it.</summary>
    public bool StartsLine { get; internal init; }

    /// <summary>How hard it is played, from 1 to 127 as in MIDI.</summary>
    public int Velocity { get; internal init; } = DefaultVelocity;

    /// <summary>From 0 to 1, how sure Solfa is of it. A note that somebody wrote has 1.</summary>
    public double Confidence { get; internal init; } = 1;

    /// <summary>Whether a singer was heard to sing it, or null where that is not known.</summary>
    public bool? IsSung { get; internal init; }

    /// <summary>How far above its pitch a guessed note was heard, before it was rounded to a semitone.</summary>
    internal double HeardCents { get; init; }

    internal double EndBeat => StartBeat + DurationBeats;

    internal double Seconds => EndSeconds - StartSeconds;

    /// <summary>The same note with another syllable, or with none.</summary>
    public ScoreNote WithLyric(string? lyric) => this with { Lyric = lyric };

    /// <summary>The same note at another pitch, spelled as a key would spell it.</summary>
    /// <exception cref="SolfaException">The pitch is outside the range from C-1 to G9.</exception>
    public ScoreNote WithPitch(Pitch pitch, Key key) =>
        this with { Pitch = Score.CheckPitch(pitch), Spelling = key.Spell(pitch.NearestMidi) };
}
