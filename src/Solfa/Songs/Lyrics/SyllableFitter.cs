namespace Solfa;

/// <summary>Puts the syllables of one line on its notes. Several may share a note, and one may run over several.</summary>
internal static class SyllableFitter
{
    // A syllable would rather have a note of its own that starts this much further from its time.
    private const double SharingSeconds = 0.12;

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

    /// <summary>
    /// A new syllable is likeliest after a gap or on a repeated pitch, and least likely on a short, slurred step.
    /// </summary>
    private static int[] WithMelismas(int syllables, IReadOnlyList<Note> notes) =>
    [
        .. Enumerable.Range(0, notes.Count).OrderByDescending(place => place == 0 ? double.MaxValue
            : (8 * Math.Clamp(notes[place].StartSeconds - notes[place - 1].EndSeconds, 0, 0.25))
                + (Math.Abs(notes[place].Pitch.Midi - notes[place - 1].Pitch.Midi) < 0.6 ? 1 : 0)
                + Math.Min(0.5, notes[place].DurationSeconds) + Math.Min(0.5, notes[place - 1].DurationSeconds)
                - (0.5 * place / notes.Count))
            .Take(syllables).Order(),
    ];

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
