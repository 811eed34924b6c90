namespace Solfa;

/// <summary>Adds to a group the analysers that one kind of recording needs, and chooses between their answers.</summary>
internal sealed class TuneListener
{
    private readonly Func<HeardNotes>? _solo;
    private readonly Func<HeardNotes>? _mix;

    public TuneListener(AnalyzerGroup group, NoteSource source)
    {
        if (!Enum.IsDefined(source))
        {
            throw new ArgumentOutOfRangeException(nameof(source), source, "There is no such source.");
        }

        // A song may open with a solo, so where the source is not given both run, and the choice waits.
        if (source is NoteSource.Auto or NoteSource.Solo)
        {
            _solo = group.Add(() => new SoloAnalyzer(givesUpOnMix: source == NoteSource.Auto));
        }

        if (source == NoteSource.Polyphonic)
        {
            _mix = group.Add(() => new PolyphonicAnalyzer(group.SpareThreads));
        }
        else if (source != NoteSource.Solo)
        {
            _mix = group.Add(() => MelodyModel.CreateAnalyzer(lead => NotesOf(lead, source), group.SpareThreads));
        }
    }

    /// <summary>The notes, once the group has run.</summary>
    /// <param name="isAccompanied">
    /// Whether chords are known to sound. A lead that drowns them out is still a mix's, unless it is beyond a mix's range.
    /// </param>
    public HeardNotes Choose(bool isAccompanied = false)
    {
        if (_solo is null || _mix is null)
        {
            return (_solo ?? _mix)!();
        }

        (HeardNotes solo, HeardNotes mix) = (_solo(), _mix());
        bool isTooHigh = Array.Exists(solo.Notes, note => note.Pitch.NearestMidi > MelodyModel.Grid.HighestMidi);

        // A loud hum repeats as cleanly as a soloist, and hides the tune from the pitch tracker.
        bool missesTune = solo.Notes.Length == 0 && mix.Notes.Length > 0;
        return solo.IsSolo && !missesTune && (!isAccompanied || isTooHigh) ? solo : mix;
    }

    private static HeardNotes NotesOf(Lead lead, NoteSource source)
    {
        PitchTrack tune = lead.Tune();
        Note[] notes = NoteDecoder.Decode(NoteFrames.Of(lead, tune), NoteRules.Mix);
        return source == NoteSource.Voice
            ? new HeardNotes(Array.FindAll(notes, note => note.IsSung == true), lead.Voice(), Clarity: 0)
            : new HeardNotes(notes, tune, Clarity: 0);
    }
}
