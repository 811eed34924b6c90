namespace Solfa.Formats;

/// <summary>Opens scores: MIDI and .kar, MusicXML and .mxl, UltraStar and ABC. The format is recognised by content.</summary>
public static class ScoreFile
{
    /// <summary>Reads a file.</summary>
    /// <exception cref="SolfaException">The file is missing, unreadable, not a score, damaged or too large.</exception>
    public static Score Open(string path) => Read(TextFile.ReadBytes(path));

    /// <summary>Reads a stream to its end, and leaves it open.</summary>
    /// <exception cref="SolfaException">The stream is unreadable, not a score, damaged or too large.</exception>
    public static Score Read(Stream stream)
    {
        ArgumentNullException.ThrowIfNull(stream);
        return Read(TextFile.ReadBytes(stream));
    }

    /// <summary>Reads ABC, UltraStar or MusicXML from text.</summary>
    /// <exception cref="SolfaException">The text is not a score, or is damaged or too large.</exception>
    public static Score Parse(string text)
    {
        ArgumentNullException.ThrowIfNull(text);
        text = text.TrimStart('\uFEFF').ReplaceLineEndings("\n");
        return text.AsSpan().TrimStart().StartsWith('<') ? MusicXmlReader.Read(text)
            : UltraStarReader.Matches(text) ? UltraStarReader.Read(text)
            : AbcReader.Matches(text) ? AbcReader.Read(text)
            : throw new SolfaException("This is not a score: Solfa reads MIDI, MusicXML, UltraStar, and ABC with a K: line.");
    }

    private static Score Read(byte[] bytes) => bytes.Length == 0 ? throw new SolfaException("The file is empty.")
        : MidiEvents.Matches(bytes) ? MidiScoreReader.Read(bytes)
        : MxlArchive.Matches(bytes) ? MusicXmlReader.Read(ScoreText.Decode(MxlArchive.Extract(bytes)))
        : Parse(ScoreText.Decode(bytes));
}
