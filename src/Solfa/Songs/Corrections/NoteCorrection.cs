namespace Solfa;

/// <summary>Clears a stretch of its notes, and puts one note there or none.</summary>
/// <param name="StartSeconds">When it starts.</param>
/// <param name="EndSeconds">When it ends.</param>
/// <param name="Midi">The MIDI number of the note, or null to delete.</param>
public sealed record NoteCorrection(double StartSeconds, double EndSeconds, int? Midi)
    : PassageCorrection(StartSeconds, EndSeconds)
{
    private const double ShortestRemainderSeconds = 0.08;

    // A note about halfway between two may have been named for either.
    private const double NamingReachSemitones = 0.7;

    /// <summary>Where notes overlap, the MIDI number of the one that is meant; null clears them all.</summary>
    public int? ReplacedMidi { get; init; }

    internal override bool IsValid => base.IsValid && (Midi ?? 0) is >= 0 and <= Score.HighestMidi;

    internal override Performance ApplyTo(Performance performance)
    {
        double tuning = performance.NoteTuningSemitones, end = Math.Min(EndSeconds, performance.DurationSeconds);
        ILookup<bool, Note> byFate = performance.Notes.ToLookup(IsReplaced);
        IEnumerable<Note> notes = byFate[false].Concat(byFate[true].SelectMany(Remainders));
        if (Midi is { } midi && end > StartSeconds)
        {
            var pitch = new Pitch(midi + tuning);
            Note model = byFate[true].FirstOrDefault(new Note(StartSeconds, end, pitch));
            notes = notes.Append(model with { StartSeconds = StartSeconds, EndSeconds = end, Pitch = pitch, Confidence = 1 });
        }

        return performance with { Notes = [.. notes.OrderBy(note => note.StartSeconds)] };

        bool IsReplaced(Note note) => note.EndSeconds > StartSeconds && note.StartSeconds < end
            && (ReplacedMidi is not { } replaced || Math.Abs(note.Pitch.Midi - tuning - replaced) < NamingReachSemitones);
    }

    internal override Correction Transpose(int semitones) =>
        this with { Midi = Midi + semitones, ReplacedMidi = ReplacedMidi + semitones };

    private IEnumerable<Note> Remainders(Note note) =>
        new[] { note with { EndSeconds = StartSeconds }, note with { StartSeconds = EndSeconds } }
            .Where(piece => piece.DurationSeconds >= ShortestRemainderSeconds);
}
