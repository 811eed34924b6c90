using static System.FormattableString;

namespace Solfa.Formats;

/// <summary>Writes the sung notes of a song with their words, for UltraStar and its kin.</summary>
internal static class UltraStarFile
{
    // The header's rate is a quarter of the ticks in a minute, and need not be the song's tempo.
    private const int HeaderRate = 600;
    private const double TicksPerSecond = 4 * HeaderRate / 60.0;
    private const int MiddleC = 60;
    private const double BreathSeconds = 0.45;
    private const double PauseSeconds = 2;

    public static void Write(Stream stream, Song song)
    {
        Transcription tune = song.Analysis.Notes;
        Note[] notes = SingersPart.Of(tune.Notes, note => note.IsSung);
        double gapSeconds = Math.Round(notes.FirstOrDefault().StartSeconds, 3);
        string title = song.Title.Length > 0 ? song.Title : "Untitled";
        using var text = new StreamWriter(stream, leaveOpen: true) { NewLine = "\n" };
        text.WriteLine($"#ENCODING:UTF8\n#TITLE:{title}\n#ARTIST:Unknown\n#CREATOR:Solfa");
        text.WriteLine($"#MP3:{ScoreBuilder.Tidy(Path.GetFileName(song.Recording?.Path) ?? $"{title}.mp3")}");
        text.WriteLine(Invariant($"#BPM:{HeaderRate}\n#GAP:{1000 * gapSeconds:F0}"));
        (long reached, bool isInWord) = (0, false);
        foreach ((int index, Note note) in notes.Index())
        {
            long start = Math.Max(reached, TickAt(note.StartSeconds));
            double gap = index == 0 ? 0 : note.StartSeconds - notes[index - 1].EndSeconds;
            bool startsLine = index == 0 || note.StartsLine || gap > (song.Lyrics is null ? BreathSeconds : PauseSeconds);
            if (startsLine && index > 0)
            {
                text.WriteLine(Invariant($"- {reached}"));
            }

            reached = Math.Max(start + 1, TickAt(note.EndSeconds));
            string words = note.Lyric is { } lyric ? (isInWord || startsLine ? "" : " ") + lyric.TrimEnd('-') : "~";
            isInWord = note.Lyric?.EndsWith('-') ?? isInWord;
            text.WriteLine(Invariant($": {start} {reached - start} {tune.MidiOf(note) - MiddleC} {words}"));
        }

        text.WriteLine("E");

        long TickAt(double seconds) => (long)Math.Round((seconds - gapSeconds) * TicksPerSecond);
    }
}
