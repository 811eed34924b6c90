namespace Solfa.Formats;

/// <summary>Reduces chords to the triads that a beginner can play in their place.</summary>
internal static class SimpleChords
{
    public static Score Of(Score score)
    {
        List<ScoreChord> triads = [];
        foreach (ScoreChord symbol in score.Chords)
        {
            Chord? triad = symbol.Chord is { } chord ? TriadOf(chord, score.BarAt(symbol.StartBeat).Key) : null;
            if (triads is [.., var last] && last.Chord == triad)
            {
                triads[^1] = last with { DurationBeats = symbol.EndBeat - last.StartBeat };
            }
            else
            {
                triads.Add(symbol with { Chord = triad });
            }
        }

        return new Score(score.Content with { Chords = triads });
    }

    /// <summary>A chord without a third takes the one that its key has.</summary>
    private static Chord TriadOf(Chord chord, Key key) => new(chord.Root, chord.Formula.Semitones switch
    {
        [_, 3, 6, ..] => ChordQuality.Diminished,
        [_, 4, 8, ..] => ChordQuality.Augmented,
        [_, 3, ..] => ChordQuality.Minor,
        [_, 4, ..] => ChordQuality.Major,
        _ => chord.Root.Fifths - key.Sharps is >= 2 and <= 5 ? ChordQuality.Minor : ChordQuality.Major,
    });
}
