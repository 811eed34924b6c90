namespace Solfa.Formats;

/// <summary>
/// The report's scrolling picture: the melody over the spectrogram, under a lane of chords. It is cut into tiles so that a
/// browser need lay out and paint only those in view.
/// </summary>
internal sealed class ReportTimeline
{
    private const int TileColumns = 1000;
    private const int LeastSemitones = 30;
    private const int MarginSemitones = 4;
    private const int MaxMelodyPoints = 150_000;
    private const double FinestMelodyStepSeconds = 0.02;
    private const double LeapSemitones = 1.5;
    private const double ShownDecibels = 36;
    private const int Shades = 24;

    // The spectrogram is one colour at many opacities, so the same picture suits a light page and a dark one.
    private static readonly Color[] Palette =
        [.. Enumerable.Range(0, Shades).Select(shade => Color.FromHex(0x5B7CE8).Faded(shade / (Shades - 1f)))];

    private static readonly (int Lowest, int Highest) UsualRange = (40, 84);

    private readonly HtmlWriter _html;
    private readonly SongAnalysis _song;
    private readonly PitchSpectrogram _spectrogram;
    private readonly int _transposition;
    private readonly int _lowestMidi;
    private readonly int _highestMidi;
    private readonly byte[] _shades;

    public ReportTimeline(HtmlWriter html, Song song, RecordingMedia? media)
    {
        (_html, _song, _transposition) = (html, song.Analysis, song.Transposition);
        _spectrogram = media?.Spectrogram ?? PitchSpectrogram.Blank(_song.DurationSeconds);
        (_lowestMidi, _highestMidi) = ChooseRange(_song.Notes);
        _shades = _spectrogram.ShadesOfLevels(Shades, ShownDecibels);
    }

    private int Semitones => _highestMidi - _lowestMidi;

    private double TileSeconds => TileColumns * _spectrogram.ColumnSeconds;

    /// <summary>Steps round the colour wheel by fifths, which keeps the chords of any one key far apart.</summary>
    public static int HueOf(Chord chord) => (200 + (chord.Root.PitchClass * 7 % 12 * 150)) % 360;

    public void Write()
    {
        _html.WriteLine($"""
            <section class="timeline" style="--length:{_song.DurationSeconds};--top:{_highestMidi};--semitones:{Semitones}">
            <div class="keys" aria-hidden="true">
            """);
        foreach (int midi in Enumerable.Range(_lowestMidi + 1, Semitones - 1))
        {
            string color = NoteName.FromPitchClass(midi).Accidentals == 0 ? "white" : "black";
            _html.Write($"""<i class="{color}" style="--midi:{midi}">{(midi % 12 == 0 ? new Pitch(midi) : "")}</i>""");
        }

        _html.WriteLine($"""
            </div>
            <div id="scroller" role="group" aria-label="Melody and chords over time" tabindex="0"><div id="track">
            """);
        for (int tile = 0; tile * TileColumns < _spectrogram.Columns.Count; tile++)
        {
            WriteTile(tile);
        }

        WriteChords();
        _html.WriteLine($"""
            <div id="cursor"></div></div></div>
            </section>
            <p class="legend">
            <span class="contour">melody</span><span class="notes">notes</span><span class="sound">all the sound</span>
            </p>
            """);
    }

    private static (int Lowest, int Highest) ChooseRange(Transcription tune)
    {
        (int lowest, int highest) = SongFacts.RangeOf(tune) is var (low, high)
            ? (low.Pitch.NearestMidi - MarginSemitones, high.Pitch.NearestMidi + MarginSemitones)
            : UsualRange;

        // Spare room goes mostly below the tune, where the accompaniment is.
        int span = Math.Clamp(highest - lowest, LeastSemitones, PitchSpectrogram.HighestMidi - PitchSpectrogram.LowestMidi);
        highest += (span - (highest - lowest)) / 4;
        highest = Math.Clamp(highest, PitchSpectrogram.LowestMidi + span, PitchSpectrogram.HighestMidi);
        return (highest - span, highest);
    }

    private void WriteTile(int tile)
    {
        int columns = Math.Min(TileColumns, _spectrogram.Columns.Count - (tile * TileColumns));
        double start = tile * TileSeconds, seconds = columns * _spectrogram.ColumnSeconds;
        _html.Write($"<div class=\"tile\" style=\"--at:{start};--for:{seconds}\"><img alt=\"\" loading=\"lazy\" src=\"");
        _html.WriteDataUrl("image/png", [DrawSpectrogram(tile * TileColumns, columns)]);

        // Times are in hundredths of a second and pitches in tenths of a semitone, so that whole numbers will do.
        _html.Write($"\"><svg viewBox=\"{100 * start} {-10 * _highestMidi} {100 * seconds} {10 * Semitones}\" ");
        _html.Write($"preserveAspectRatio=\"none\" aria-hidden=\"true\"><path class=\"bars\" d=\"");
        foreach (Beat beat in _song.Chords.Rhythm.Beats.Where(beat => beat.NumberInBar == 1 && IsIn(beat.Seconds)))
        {
            _html.Write($"M{100 * beat.Seconds:F0} 0v-1280");
        }

        _html.Write($"\"/><path class=\"contour\" d=\"");
        WriteContour(start, start + seconds);
        _html.Write($"\"/></svg>");
        WriteNotes(start, start + seconds);
        _html.WriteLine($"</div>");
        WriteRuler(start, start + seconds);

        bool IsIn(double time) => time >= start && time < start + seconds;
    }

    private byte[] DrawSpectrogram(int firstColumn, int columns)
    {
        int rows = Semitones * PitchSpectrogram.RowsPerSemitone;
        int topRow = ((_highestMidi - _transposition - PitchSpectrogram.LowestMidi) * PitchSpectrogram.RowsPerSemitone) - 1;
        var pixels = new byte[rows * columns];
        for (int x = 0; x < columns; x++)
        {
            byte[] column = _spectrogram.Columns[firstColumn + x];
            for (int y = 0; y < rows; y++)
            {
                pixels[(y * columns) + x] = (uint)(topRow - y) < column.Length ? _shades[column[topRow - y]] : (byte)0;
            }
        }

        using var png = new MemoryStream();
        PngWriter.WriteIndexed(png, pixels, columns, Palette);
        return png.ToArray();
    }

    private void WriteContour(double start, double end)
    {
        PitchTrack melody = _song.Melody;
        int finestStep = (int)Math.Round(FinestMelodyStepSeconds / melody.HopSeconds);
        int step = Math.Max(finestStep, 1 + (melody.Frames.Count / MaxMelodyPoints));
        (int X, int Y)? last = null;
        int stop = Math.Min(melody.Frames.Count, (int)(end / melody.HopSeconds) + step + 1);
        for (int index = (int)(start / melody.HopSeconds) / step * step; index < stop; index += step)
        {
            PitchFrame frame = melody.Frames[index];
            (int X, int Y)? point = frame.Pitch is { } pitch
                ? ((int)Math.Round(100 * frame.Seconds), (int)Math.Round(-10 * pitch.Midi))
                : null;
            if (point is var (x, y))
            {
                _html.Write(last is var (lastX, lastY) && Math.Abs(y - lastY) <= 10 * LeapSemitones
                    ? (FormattableString)$"l{x - lastX} {y - lastY}"
                    : $"M{x} {y}");
            }

            last = point;
        }
    }

    // A note that crosses into the next tile is written in both.
    private void WriteNotes(double start, double end)
    {
        foreach (Note note in _song.Notes.Notes.Where(note => note.EndSeconds > start && note.StartSeconds < end))
        {
            _html.Write($"""<div class="note" style="--at:{note.StartSeconds - start:0.##};--for:{note.DurationSeconds:0.##};""");
            _html.Write($"""--midi:{note.Pitch.Midi:0.#}"><span>{_song.Notes.NameOf(note)}</span></div>""");
        }
    }

    private void WriteRuler(double start, double end)
    {
        int step = _song.DurationSeconds switch { < 15 => 1, < 1800 => 5, _ => 10 };
        int first = (int)Math.Ceiling(start / step) * step;
        for (int seconds = first; seconds < Math.Min(end, _song.DurationSeconds); seconds += step)
        {
            _html.Write($"""<span class="tick" style="--at:{seconds}">{ClockText.Format(seconds)}</span>""");
        }
    }

    private void WriteChords()
    {
        foreach (ChordSegment segment in _song.Chords.HeldSegments)
        {
            if (segment.Chord is { } chord)
            {
                double start = segment.StartSeconds, seconds = segment.EndSeconds - start;
                _html.Write($"""<div class="chord" data-start="{start}" data-end="{segment.EndSeconds}" """);
                _html.Write($"""style="--at:{start};--for:{seconds};--hue:{HueOf(chord)}" """);
                _html.WriteLine($"""title="{chord.Name}: {string.Join(' ', chord.Notes)}"><span>{chord.Name}</span></div>""");
            }
        }
    }
}
