namespace Solfa;

/// <summary>What one singer or instrument has in a <see cref="Score"/>.</summary>
public sealed class ScorePart
{
    // The notes of a played chord are never quite together.
    private const double TogetherBeats = 0.06;

    // In a part that is nearly all one line, a note under a held one is the next of the tune: a key was released late.
    private const double SingleVoiceShare = 0.95;

    /// <summary>Makes a part from notes of a score, in any order, for <see cref="Score.WithParts"/>.</summary>
    public ScorePart(string name, IEnumerable<ScoreNote> notes) =>
        (Name, Notes) = (name, [.. notes.OrderBy(note => note.StartBeat).ThenByDescending(note => note.Pitch.Midi)]);

    /// <summary>Its name, such as <c>Soprano</c>.</summary>
    public string Name { get; }

    /// <summary>Every note in order of time; those of a chord from the top down.</summary>
    public IReadOnlyList<ScoreNote> Notes { get; }

    /// <summary>What one voice sings of it: the top line, whose notes never overlap.</summary>
    public IReadOnlyList<ScoreNote> Line => field ??= FindLine().AsReadOnly();

    /// <summary>The <see cref="Line"/> without what instruments were heard to play, or all of it if nobody sang.</summary>
    public IReadOnlyList<ScoreNote> SungLine => field ??= SingersPart.Of(Line, note => note.IsSung).AsReadOnly();

    private List<ScoreNote> FindLine()
    {
        List<ScoreNote> line = TopLine(isSingleVoice: false);
        return line.Count < SingleVoiceShare * Notes.Count ? line : TopLine(isSingleVoice: true);
    }

    private List<ScoreNote> TopLine(bool isSingleVoice)
    {
        List<ScoreNote> line = [];
        foreach (ScoreNote note in Notes)
        {
            if (line is not [.., var last] || last.EndBeat <= note.StartBeat)
            {
                line.Add(note);
            }
            else if (note.StartBeat - last.StartBeat < Math.Min(TogetherBeats, last.DurationBeats / 2))
            {
                ScoreNote top = note.Pitch.Midi > last.Pitch.Midi ? note : last;
                line[^1] = top with { Lyric = last.Lyric ?? note.Lyric };
            }
            else if (isSingleVoice || TakesOver(last, note))
            {
                line[^1] = last with { DurationBeats = note.StartBeat - last.StartBeat, EndSeconds = note.StartSeconds };
                line.Add(note);
            }
        }

        return line;
    }

    /// <summary>A note that starts under a held one is the tune only if it has words, or the overlap is a legato's.</summary>
    private static bool TakesOver(ScoreNote held, ScoreNote next)
    {
        bool isLegato = held.EndBeat - next.StartBeat < Math.Min(held.DurationBeats, next.DurationBeats) / 2;
        return next.Pitch.Midi >= held.Pitch.Midi || next.Lyric is not null || isLegato;
    }
}
