namespace Solfa;

/// <summary>Puts the syllables of one line on its notes. Several may share a note, and one may run over several.</summary>
internal static class SyllableFitter
{
    // A syllable would rather have a note of its own that starts this much further from its time.
    private const double SharingSeconds = 0.12;

    // What speaks for a new syllable on a note, where a repeated pitch counts 1.
    private const double MeritPerGapSecond = 8;
    private const double LongestCountedGapSeconds = 0.25;
    private const double LongestCountedNoteSeconds = 0.5;
    private const double SamePitchSemitones = 0.6;
    private const double LatenessCost = 0.5;

    /// <summary>For each syllable, the place of its note. There must be a note.</summary>
    public static int[] Fit(IReadOnlyList<LyricSyllable> syllables, IReadOnlyList<Note> notes) =>
        syllables.All(syllable => syllable.StartSeconds is not null) ? ByTime(syllables, notes)
        : syllables.Count <= notes.Count ? WithMelismas(syllables.Count, notes)
        : WithSharedNotes(syllables.Count, notes);

    private static int[] ByTime(IReadOnlyList<LyricSyllable> syllables, IReadOnlyList<Note> notes)
    {
        var places = new int[syllables.Count];
        for (int index = 0, last = -1; index < places.Length; last = places[index++])
        {
            double seconds = syllables[index].StartSeconds!.Value;
            int first = Math.Max(0, last), taken = last;
            places[index] = Enumerable.Range(first, notes.Count - first).MinBy(place => place == taken
                ? SharingSeconds + Math.Max(0, seconds - notes[place].EndSeconds)
                : Math.Abs(notes[place].StartSeconds - seconds));
        }

        return places;
    }

    private static int[] WithMelismas(int syllables, IReadOnlyList<Note> notes) =>
    [
        .. Enumerable.Range(0, notes.Count)
            .OrderByDescending(place => place == 0
                ? double.MaxValue
                : MeritOf(notes[place - 1], notes[place]) - (LatenessCost * place / notes.Count))
            .Take(syllables).Order(),
    ];

    /// <summary>
    /// A new syllable is likeliest after a gap or on a repeated pitch, and least likely on a short, slurred step.
    /// </summary>
    private static double MeritOf(Note before, Note note) =>
        (MeritPerGapSecond * Math.Clamp(note.StartSeconds - before.EndSeconds, 0, LongestCountedGapSeconds))
        + (Math.Abs(note.Pitch.Midi - before.Pitch.Midi) < SamePitchSemitones ? 1 : 0)
        + Math.Min(LongestCountedNoteSeconds, note.DurationSeconds) + Math.Min(LongestCountedNoteSeconds, before.DurationSeconds);

    /// <summary>Repeated notes are often heard as one long one. A line's last note is long for another reason.</summary>
    private static int[] WithSharedNotes(int syllables, IReadOnlyList<Note> notes)
    {
        int[] shares = [.. notes.Select(_ => 1)];
        for (int left = syllables - notes.Count; left > 0; left--)
        {
            shares[Enumerable.Range(0, shares.Length)
                .MaxBy(place => notes[place].DurationSeconds / (shares[place] + (place == shares.Length - 1 ? 4 : 1)))]++;
        }

        return [.. shares.SelectMany((share, place) => Enumerable.Repeat(place, share))];
    }
}
