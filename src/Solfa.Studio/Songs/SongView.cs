using System.Text.Json;

namespace Solfa.Studio;

/// <summary>
/// The JSON that the Songs room draws a song from. Its times are the recording's, and its pitches the practised ones.
/// </summary>
internal static class SongView
{
    public const double SureConfidence = 0.5;

    // Fine enough that a correction which is sent back meets the same bar line.
    private const int TimeDecimals = 4;

    /// <summary>How far a record lies above the nearest note of A440, in semitones.</summary>
    public static double DetuningOf(Song song) =>
        Math.IEEERemainder(12 * Math.Log2(song.Analysis.Chords.TuningHertz / Pitch.StandardA4Hertz), 1);

    public static void WriteSongView(this Utf8JsonWriter json, KeptSong kept)
    {
        Song song = kept.Shown;
        (Score score, ChordTrack harmony) = (song.Score, song.Analysis.Chords);
        json.WriteString("id", kept.Folder.Id);
        json.WriteString("title", song.Title);
        json.WriteRounded("duration", song.Analysis.DurationSeconds, TimeDecimals);
        json.WriteBoolean("hasSound", kept.Folder.RecordingPath is not null);
        json.WriteString("key", harmony.Key?.ToString());
        json.WriteRounded("tempo", harmony.Rhythm.BeatsPerMinute, 2);
        json.WriteString("meter", harmony.Rhythm.Meter.ToString());
        json.WriteRounded("tuning", harmony.TuningHertz, 2);
        json.WriteRounded("detuning", DetuningOf(song), 3);
        json.WriteNumber("corrections", song.Corrections.Count);
        json.WriteObjects("bars", score.Bars, bar => WriteBar(json, score, bar));
        WriteSections(json, score);
        WriteNotes(json, score);
        json.WriteChartView(score, kept.Practice.Chart);
        WriteWords(json, song);
        json.WriteArray("exports", ExportsOf(song), exporter => json.WriteStringValue(exporter.Extension[1..]));
    }

    public static void WriteSpan(Utf8JsonWriter json, double startSeconds, double endSeconds)
    {
        json.WriteRounded("start", startSeconds, TimeDecimals);
        json.WriteRounded("end", endSeconds, TimeDecimals);
    }

    /// <summary>Each format once, and those of words only if there are some.</summary>
    private static IEnumerable<SongExporter> ExportsOf(Song song) => SongExports.All.DistinctBy(exporter => exporter.Name)
        .Where(exporter => song.Lyrics is not null || exporter.Extension is not (".lrc" or ".ultrastar.txt"));

    /// <summary>Beats are counted back from the bar's end, since the first bar starts wherever the recording does.</summary>
    private static void WriteBar(Utf8JsonWriter json, Score score, Bar bar)
    {
        double pulse = bar.Meter.PulseBeats, end = bar.StartBeat + bar.DurationBeats;
        int count = (int)Math.Floor((bar.DurationBeats / pulse) + 1e-6);
        WriteSpan(json, bar.StartSeconds, bar.EndSeconds);
        json.WriteNumber("number", bar.PrintedNumber);
        json.WriteString("key", bar.Key.ToString());
        json.WriteArray("pulses", Enumerable.Range(0, count), index =>
            json.WriteRoundedValue(score.SecondsAt(end - ((count - index) * pulse)), TimeDecimals));
        json.WriteNumber("fullPulses", bar.Meter.PulsesPerBar);
        json.WriteRounded("pulseSeconds", (bar.EndSeconds - bar.StartSeconds) * pulse / bar.DurationBeats, TimeDecimals);
    }

    /// <summary>A song whose form is not known is one section without a name.</summary>
    private static void WriteSections(Utf8JsonWriter json, Score score)
    {
        IEnumerable<(string Label, int FirstBar, int LastBar)> sections =
            score.Sections.Select(section => (section.Label, section.FirstBar, section.LastBar))
                .DefaultIfEmpty(("", 1, score.Bars.Count));
        json.WriteObjects("sections", sections, section =>
        {
            WriteSpan(json, score.Bars[section.FirstBar - 1].StartSeconds, score.Bars[section.LastBar - 1].EndSeconds);
            json.WriteString("label", section.Label);
            json.WriteNumber("firstBar", section.FirstBar - 1);
            json.WriteNumber("lastBar", section.LastBar - 1);
        });
    }

    /// <summary>A line that found no place in the song has the time of the one before.</summary>
    private static void WriteWords(Utf8JsonWriter json, Song song)
    {
        double start = 0;
        json.WriteObjects("words", song.Analysis.Lyrics, line =>
        {
            json.WriteRounded("start", start = line.StartSeconds ?? start, TimeDecimals);
            json.WriteString("text", line.Text);
        });
    }

    private static void WriteNotes(Utf8JsonWriter json, Score score)
    {
        HashSet<(double, Pitch)> sung = [.. score.Part.SungLine.Select(note => (note.StartBeat, note.Pitch))];
        json.WriteObjects("notes", score.Part.Notes, note =>
        {
            WriteSpan(json, note.StartSeconds, note.EndSeconds);
            json.WriteRounded("pitch", note.Pitch.Midi, 2);
            json.WriteString("name", note.Name);
            json.WriteString("lyric", note.Lyric);
            json.WriteBoolean("startsLine", note.StartsLine);
            json.WriteBoolean("sung", sung.Contains((note.StartBeat, note.Pitch)));
            json.WriteBoolean("unsure", note.Confidence < SureConfidence);
        });
    }
}
