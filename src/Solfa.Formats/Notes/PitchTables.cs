namespace Solfa.Formats;

/// <summary>The unit of the pitches in a table.</summary>
public enum PitchUnit
{
    /// <summary>
    /// Hertz for a pitch line. For notes, hertz if the header says so or a value passes 127, and otherwise MIDI numbers.
    /// </summary>
    Auto,
    /// <summary>Frequencies.</summary>
    Hertz,
    /// <summary>MIDI numbers, which may be fractional.</summary>
    Midi,
}

/// <summary>Reads pitch lines and notes from the tables that data sets, annotation programs and other trackers write.</summary>
internal static class PitchTables
{
    private const double HighestMidi = 127;
    private const double MaxSeconds = 1e6;

    // No note is this low in either unit, so a third column that stays under it holds durations.
    private const double LowestPitch = 20;

    private static readonly string[] HertzNames = ["frequency", "freq", "f0", "hz", "hertz"];
    private static readonly Column Time = Column.Number("time", "timestamp", "seconds", "sec", "t");
    private static readonly Column Frequency = Column.Number([.. HertzNames, "pitch", "value", "midi"]);
    private static readonly Column Start = Column.Number("start", "onset", "begin", "time");
    private static readonly Column End = Column.Number("end", "offset", "stop", "duration", "length");
    private static readonly Column NotePitch = Column.Text(["pitch", "midi", .. HertzNames, "note", "value", "name", "label"]);
    private static readonly Column Duration = Column.Number("duration", "length").Optional();
    private static readonly Column NoteHertz = Column.Number(HertzNames).Optional();
    private static readonly Column NamedEnd = Column.Number("end", "offset", "stop").Optional();

    /// <summary>Reads times and frequencies. Unvoiced frames are 0, negative, empty, NaN or Praat's "--undefined--".</summary>
    /// <exception cref="SolfaException">It is not such a table.</exception>
    public static PitchSeries ReadSeries(string text, PitchUnit unit = PitchUnit.Auto)
    {
        List<double> seconds = [], hertz = [];
        foreach (TableRow row in Table.Parse(text, Time, Frequency).Rows)
        {
            double time = Seconds(row, Time);
            if (seconds.Count > 0 && time <= seconds[^1])
            {
                throw row.Invalid(Time, "is not later than the one before");
            }

            seconds.Add(time);
            hertz.Add(SignedHertz(row, unit));
        }

        return seconds.Count > 0
            ? new PitchSeries([.. seconds], [.. hertz])
            : throw new SolfaException(FailureCause.WrongFormat, "The file has no rows of time and frequency.");
    }

    /// <summary>
    /// Reads start, end and pitch, or start, pitch and duration as Tony writes them. A pitch may be a name such as A4.
    /// </summary>
    /// <exception cref="SolfaException">It is not such a table.</exception>
    public static Note[] ReadNotes(string text, PitchUnit unit = PitchUnit.Auto)
    {
        Table table = Table.Parse(text, Start, End, NotePitch, Duration, NoteHertz, NamedEnd);
        bool isTonyOrder = !table.HasHeader
            && table.Rows.All(row => row.TryNumber(NotePitch, out double value) && value < LowestPitch);
        (Column end, Column pitch) = isTonyOrder ? (NotePitch, End) : (End, NotePitch);
        bool isHertz = unit == PitchUnit.Hertz || (unit == PitchUnit.Auto && table.Rows.Any(ShowsHertz));
        return [.. table.Rows.Select(NoteIn)];

        bool ShowsHertz(TableRow row) => (row.TryNumber(pitch, out double value) && value > HighestMidi)
            || (table.HasHeader && row.Text(NoteHertz) == row.Text(pitch));

        Note NoteIn(TableRow row)
        {
            bool isDuration = isTonyOrder || (table.HasHeader && row.Has(Duration) && !row.Has(NamedEnd));
            double start = Seconds(row, Start), stop = Seconds(row, end) + (isDuration ? start : 0);
            return stop > start
                ? new Note(start, stop, PitchOf(row, pitch, isHertz))
                : throw row.Invalid(end, "leaves the note no length");
        }
    }

    private static double SignedHertz(TableRow row, PitchUnit unit)
    {
        double value = IsUnvoiced(row) ? 0 : row.Number(Frequency);
        return unit == PitchUnit.Midi && value != 0 ? Math.Sign(value) * Midi(row, Frequency, Math.Abs(value)).ToHertz() : value;
    }

    private static bool IsUnvoiced(TableRow row) => row.TryNumber(Frequency, out double value)
        ? double.IsNaN(value)
        : (!row.Has(Frequency) && row.Cells.Count > 1)
            || row.Text(Frequency).ToUpperInvariant() is "--UNDEFINED--" or "NA" or "N/A";

    private static double Seconds(TableRow row, Column column) => row.Number(column) is >= 0 and <= MaxSeconds and var seconds
        ? seconds
        : throw row.Invalid(column, $"is not from 0 to {MaxSeconds:F0} seconds");

    private static Pitch PitchOf(TableRow row, Column column, bool isHertz)
    {
        if (Pitch.TryParse(row.Text(column), out Pitch named))
        {
            return named;
        }

        if (!row.TryNumber(column, out double value) || !double.IsFinite(value) || value <= 0)
        {
            throw row.Invalid(column, "is not a MIDI number, a frequency or a note such as A4");
        }

        return isHertz ? Pitch.FromHertz(value) : Midi(row, column, value);
    }

    private static Pitch Midi(TableRow row, Column column, double value) =>
        value <= HighestMidi ? new Pitch(value) : throw row.Invalid(column, "is too high for a MIDI number");
}
