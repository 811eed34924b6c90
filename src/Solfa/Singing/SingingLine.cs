namespace Solfa;

/// <summary>A score's line as it should sound, with what the judge needs to know of each note.</summary>
internal sealed class SingingLine
{
    // A shorter gap is articulation.
    private const double MinRestSeconds = 0.25;
    private const double MinRestBeats = 0.45;

    private const double LeastConfidence = 0.65;

    // Anything briefer, in a recording, is more often part of a slide than a note.
    private const double ShortestGuessSeconds = 0.15;

    private readonly Dictionary<ScoreNote, double> _startSeconds;
    private readonly bool _hasSureNotes;

    public SingingLine(Score score)
    {
        Score = score;
        ScoreNote[] swung = [.. Swing.Play(score).Part.Line];
        Notes = swung.Length == score.Part.Line.Count ? swung : [.. score.Part.Line];
        _startSeconds = score.Part.Line.Zip(Notes).ToDictionary(pair => pair.First, pair => pair.Second.StartSeconds);
        _hasSureNotes = !Array.TrueForAll(Notes, IsDoubtful);
    }

    public Score Score { get; }

    /// <summary>The notes of <see cref="ScorePart.Line"/>, with any swing played.</summary>
    public ScoreNote[] Notes { get; }

    /// <summary>Whether a note is marked, which it is not if Solfa only guessed it, and was unsure.</summary>
    public bool Counts(int index) => !Score.IsGuessed || !_hasSureNotes || !IsDoubtful(Notes[index]);

    /// <summary>Whether a rest lies between a note and the next.</summary>
    public bool HasRestAfter(int index) => index >= 0 && index + 1 < Notes.Length
        && Notes[index + 1].StartSeconds - Notes[index].EndSeconds >= MinRestSeconds
        && Notes[index + 1].StartBeat - Notes[index].EndBeat >= MinRestBeats;

    /// <summary>Whether a note starts a bar or follows a rest, so that one might start singing there.</summary>
    public bool IsEntry(int index) => index == 0 || HasRestAfter(index - 1) || BarOf(index) != BarOf(index - 1);

    /// <summary>The time from the start of one of the score's notes to that of another, with any swing played.</summary>
    public double SecondsBetween(ScoreNote from, ScoreNote to) => _startSeconds[to] - _startSeconds[from];

    public int BarOf(int index) => Score.BarAt(Notes[index].StartBeat).Number;

    /// <summary>The changes of pitch among some notes, which is what tells one tune from another.</summary>
    public int PitchChanges(IEnumerable<int> indexes) =>
        indexes.Count(index => index > 0 && Notes[index].Pitch != Notes[index - 1].Pitch);

    private static bool IsDoubtful(ScoreNote note) => note.Confidence < LeastConfidence || note.IsSung == false
        || note.Seconds < ShortestGuessSeconds;
}
