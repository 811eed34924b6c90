using Solfa.Formats;

namespace Solfa.Cli;

/// <summary>A transcription for the terminal: a summary, then the notes a phrase to a line.</summary>
internal static class TranscriptionText
{
    private const int MaxNotesInLine = 16;
    private const int MaxLines = 40;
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
        Note[][] lines = [.. Phrases(notes).SelectMany(phrase => phrase.Chunk(MaxNotesInLine)).Take(MaxLines)];
        foreach (Note[] line in lines)
        {
            string time = ClockText.Format(line[0].StartSeconds, tenths: true);
            text.WriteLine($"{time,-8} {string.Join(' ', line.Select(transcription.NameOf))}");
        }

        if (notes.Count - lines.Sum(line => line.Length) is > 0 and int more)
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
        string source = transcription.Source == NoteSource.Solo ? "a solo take" : "the tune of a mix";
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

    private static List<List<Note>> Phrases(IReadOnlyList<Note> notes)
    {
        List<List<Note>> phrases = [];
        foreach (Note note in notes)
        {
            if (phrases.Count == 0 || note.StartSeconds - phrases[^1][^1].EndSeconds > PhraseGapSeconds)
            {
                phrases.Add([]);
            }

            phrases[^1].Add(note);
        }

        return phrases;
    }
}
