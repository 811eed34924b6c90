namespace Solfa.Formats;

/// <summary>The words of a MIDI file: its title, track names and lyrics.</summary>
internal sealed class MidiText
{
    private const byte TextKind = 1;
    private const byte TrackNameKind = 3;
    private const byte LyricKind = 5;

    // Karaoke files show a syllable slightly before or after its note.
    private const double NearBeats = 0.26;

    private readonly List<Line> _lines = [];
    private readonly List<byte> _bytes = [];
    private readonly Dictionary<int, string> _trackNames = [];

    /// <summary>A karaoke file's @T line, or else the name of the first track.</summary>
    public string? Title =>
        _lines.Find(line => line.Text.StartsWith("@T", StringComparison.Ordinal))?.Text[2..] ?? TrackName(0);

    public string? TrackName(int track) => _trackNames.GetValueOrDefault(track);

    /// <summary>Keeps a meta event, if it is text.</summary>
    public void Add(MidiFileEvent meta, double beat)
    {
        if (meta.Kind is TextKind or TrackNameKind or LyricKind)
        {
            _lines.Add(new Line(meta.Track, meta.Kind, beat, ""));
            foreach (byte value in meta.Data.Span.TrimEnd((byte)0))
            {
                _bytes.Add(Math.Max(value, (byte)' '));
            }

            _bytes.Add((byte)'\t');
        }
    }

    /// <summary>MIDI names no encoding and a syllable is too short to tell one by, so all the text is decoded together.</summary>
    public void Decode()
    {
        string[] texts = TextEncodings.Decode([.. _bytes], declared: null).Text.Split('\t');
        for (int index = 0; index < Math.Min(texts.Length, _lines.Count); index++)
        {
            _lines[index] = _lines[index] with { Text = texts[index] };
            if (_lines[index].Kind == TrackNameKind)
            {
                _trackNames.TryAdd(_lines[index].Track, ScoreBuilder.Tidy(texts[index]));
            }
        }
    }

    /// <summary>Gives each track's lyrics to the part whose notes start with their syllables.</summary>
    public void AttachLyrics(IReadOnlyCollection<List<WrittenNote>> parts)
    {
        const int MostSingers = 16;
        List<Line[]> lyrics = Lyrics(LyricKind) is [_, ..] proper ? proper : Lyrics(TextKind);
        List<(List<WrittenNote> Notes, double[] Starts)> unsung =
            [.. parts.Select(notes => (notes, notes.Select(note => note.StartBeat).ToArray()))];
        foreach (Line[] syllables in lyrics.Take(Math.Min(MostSingers, parts.Count)))
        {
            (List<WrittenNote> notes, double[] starts) = unsung.MaxBy(part => Fit(part.Starts, syllables));
            unsung.RemoveAll(part => part.Notes == notes);

            // A slash or backslash starts a new line on the screen.
            string[] words = Syllables.Hyphenate(
                [.. syllables.Select(syllable => syllable.Text.Replace('/', ' ').Replace('\\', ' '))]);
            foreach ((Line syllable, string word) in syllables.Zip(words))
            {
                if (word.Length > 0 && NoteNear(starts, syllable.Beat) is { } index && notes[index].Lyric is null)
                {
                    notes[index] = notes[index] with { Lyric = word };
                }
            }
        }
    }

    /// <summary>The share of notes and syllables that meet, so that a busy accompaniment does not win by chance.</summary>
    private static double Fit(double[] starts, Line[] syllables) => starts.Length < syllables.Length / 4
        ? 0
        : (double)syllables.Count(syllable => NoteNear(starts, syllable.Beat) is not null) / (syllables.Length + starts.Length);

    private static int? NoteNear(double[] starts, double beat)
    {
        int index = Sorted.IndexAt(starts, beat);
        index += index + 1 < starts.Length && starts[index + 1] - beat < Math.Abs(beat - starts[index]) ? 1 : 0;
        return Math.Abs(starts[index] - beat) <= NearBeats ? index : null;
    }

    /// <summary>Plain text events are lyrics only in karaoke files, which have header lines that start with @.</summary>
    private List<Line[]> Lyrics(byte kind)
    {
        IEnumerable<Line[]> tracks = _lines.Where(line => line.Kind == kind && !line.Text.StartsWith('@'))
            .GroupBy(line => line.Track, (_, lines) => lines.ToArray());
        if (kind == LyricKind)
        {
            return [.. tracks];
        }

        bool isKaraoke = _lines.Exists(line => line.Kind == TextKind && line.Text.StartsWith('@'));
        return isKaraoke && tracks.MaxBy(lines => lines.Length) is { } longest ? [longest] : [];
    }

    private sealed record Line(int Track, byte Kind, double Beat, string Text);
}
