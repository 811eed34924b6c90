namespace Solfa.Formats;

/// <summary>
/// Reads the labels that data sets, annotation programs and other tools write, in any usual encoding and with any separator.
/// Each method throws <see cref="SolfaException"/> for a file that cannot be read, naming the line at fault.
/// </summary>
public static class ReferenceFile
{
    /// <summary>Reads times and frequencies. Unvoiced frames are 0, negative, empty, NaN or Praat's "--undefined--".</summary>
    public static PitchSeries ReadPitch(string path, PitchUnit unit = PitchUnit.Auto) =>
        PitchTables.ReadSeries(TextFile.Read(path), unit);

    /// <summary>Reads start, end and pitch, or start, pitch and duration as Tony writes them.</summary>
    public static IReadOnlyList<Note> ReadNotes(string path, PitchUnit unit = PitchUnit.Auto) =>
        PitchTables.ReadNotes(TextFile.Read(path), unit);

    /// <summary>Reads start, end and chord: a .lab file, an Audacity label track or a table. There is at least one.</summary>
    public static IReadOnlyList<LabeledSpan> ReadChords(string path) => LabFile.Read(path);
}
