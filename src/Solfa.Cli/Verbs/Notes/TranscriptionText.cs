using Solfa.Formats;

namespace Solfa.Cli;

/// <summary>A transcription for the terminal: a summary, then the notes a phrase to a line, with chords joined by +.</summary>
internal static class TranscriptionText
{
    private const int MaxNotesInLine = 16;
    private const int MaxLines = 40;
    private const double TogetherSeconds = 0.04;
    private const double PhraseGapSeconds = 0.45;

    public static void Write(TextWriter text, Transcription transcription)
    {
        IReadOnlyList<Note> notes = transcription.Notes;
        if (notes.Count == 0)
        {
            text.WriteLine($"No notes were heard in {transcription.Contour.DurationSeconds:0.##} s of audio.");
            return;
        }

        WriteSummary(text, transcription);
        List<List<Note>>[] lines = [.. Lines(notes).Take(MaxLines)];
        foreach (List<List<Note>> line in lines)
        {
            string time = ClockText.Format(line[0][0].StartSeconds, tenths: true);
            IEnumerable<string> chords =
                line.Select(chord => string.Join('+', chord.OrderBy(note => note.Pitch.Midi).Select(transcription.NameOf)));
            text.WriteLine($"{time,-8} {string.Join(' ', chords)}");
        }

        if (notes.Count - lines.Sum(line => line.Sum(chord => chord.Count)) is > 0 and int more)
        {
            text.WriteLine($"… and {more} more, which --json or -o notes.csv gives.");
        }
    }

    private static void WriteSummary(TextWriter text, Transcription transcription)
    {
        IReadOnlyList<Note> notes = transcription.Notes;
        string lowest = transcription.NameOf(notes.MinBy(transcription.MidiOf));
        string highest = transcription.NameOf(notes.MaxBy(transcription.MidiOf));
        string range = lowest == highest ? $"on {lowest}" : $"from {lowest} to {highest}";
        string source = transcription.Source switch
        {
            NoteSource.Solo => "a solo take",
            NoteSource.Polyphonic => "several at once",
            _ => "the tune of a mix",
        };
        text.WriteLine($"Notes    {notes.Count}, {range}, heard as {source}");
        if (transcription.Key is { } key)
        {
            text.WriteLine($"Key      {key} (A4 = {transcription.TuningHertz:F0} Hz)");
        }

        if (transcription.BeatsPerMinute is { } tempo)
        {
            text.WriteLine($"Tempo    {tempo:F0} in {transcription.Rhythm.Meter}");
        }
    }

    /// <summary>Each line's chords, which in a tune have one note each.</summary>
    private static List<List<List<Note>>> Lines(IReadOnlyList<Note> notes)
    {
        List<List<List<Note>>> lines = [];
        double endSeconds = double.NegativeInfinity;
        foreach (Note note in notes)
        {
            if (lines is [.., [.., var chord]]
                && note.StartSeconds < Math.Min(endSeconds, chord[0].StartSeconds + TogetherSeconds))
            {
                chord.Add(note);
            }
            else if (note.StartSeconds - endSeconds > PhraseGapSeconds || lines[^1].Sum(played => played.Count) >= MaxNotesInLine)
            {
                lines.Add([[note]]);
            }
            else
            {
                lines[^1].Add([note]);
            }

            endSeconds = Math.Max(endSeconds, note.EndSeconds);
        }

        return lines;
    }
}
