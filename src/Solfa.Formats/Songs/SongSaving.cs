namespace Solfa.Formats;

/// <summary>Turns a song into what its file holds.</summary>
internal static class SongSaving
{
    // Finer than any export, so that those from the file are the same as those from the recording.
    private const int FineDecimals = 6;
    private const int CoarseDecimals = 3;

    public static SongDocument ToDocument(Song song) => new(
        SongFile.FormatName, SongFile.Version, song.Title, EntryOf(song.Heard),
        song.Recording is { } link ? new RecordingEntry(link.Path, link.Sha256) : null,
        song.Transposition,
        song.Passage is { } passage ? new PassageEntry(passage.StartSeconds, passage.EndSeconds) : null,
        [.. song.Corrections.Select(CorrectionEntry.Of)],
        song.Lyrics?.Lines.Select(EntryOf).ToArray());

    private static LineEntry EntryOf(LyricLine line) => new(
        line.Text, line.StartSeconds, line.EndSeconds,
        line.Syllables.Count == 0
            ? null
            : [.. line.Syllables.Select(syllable => new LineEntry(syllable.Text, syllable.StartSeconds))]);

    private static HeardEntry EntryOf(Performance heard) => new(
        Fine(heard.DurationSeconds),
        Fine(heard.TuningHertz),
        EntryOf(heard.Rhythm) with { TempoIsGiven = heard.IsTempoGiven },
        [.. heard.Keys.Segments.Select(key => Span(key, key.Key.ToString()))],
        heard.Keys.IsUnsure,
        [.. heard.Sections.Select(section => Span(section, section.Label))],
        [.. heard.Chords.Select(chord => Span(chord, chord.Label) with { Confidence = Coarse(chord.Confidence) })],
        [.. heard.Rests.Select(rest => new PassageEntry(Fine(rest.StartSeconds), Fine(rest.EndSeconds)))],
        new TuneEntry(
            heard.Source, Fine(heard.NoteTuningSemitones), [.. heard.Notes.Select(EntryOf)], heard.Contour.HopSeconds,
            [.. heard.Contour.Frames.Select(frame => Coarse(frame.Hertz))],
            [.. heard.Contour.Frames.Select(frame => Coarse(frame.Confidence))]),
        EntryOf(heard.Instrument.Classification),
        heard.Instrument.IsSolo,
        EntryOf(heard.Genre));

    private static RhythmEntry EntryOf(BeatTrack rhythm) => new(
        rhythm.Meter.ToString(), [.. rhythm.Beats.Select(beat => Fine(beat.Seconds))],
        [.. rhythm.Beats.Select(beat => (double)beat.NumberInBar)], rhythm.BeatsPerMinute, rhythm.AlternativeBeatsPerMinute,
        rhythm.IsSwung);

    private static NoteEntry EntryOf(Note note) => new(
        Fine(note.StartSeconds), Fine(note.EndSeconds), Fine(note.Pitch.Midi), note.Velocity, Coarse(note.Confidence),
        note.IsSung);

    private static Dictionary<string, double> EntryOf(Classification guess) =>
        guess.Probabilities.ToDictionary(label => label.Key, label => Math.Round(label.Value, 2 * FineDecimals));

    private static SpanEntry Span<T>(T segment, string label)
        where T : ISegment<T> => new(Fine(segment.StartSeconds), Fine(segment.EndSeconds), label);

    private static double Fine(double value) => Math.Round(value, FineDecimals);

    private static double Coarse(double value) => Math.Round(value, CoarseDecimals);
}
