using System.Text;
using System.Text.RegularExpressions;

namespace Solfa.Formats;

/// <summary>
/// Reads scores: MIDI and .kar, MusicXML and .mxl, UltraStar, ABC and saved songs. The format is recognised by content.
/// </summary>
public static partial class ScoreFile
{
    private const int HeaderBytes = 4096;

    /// <summary>Reads a file.</summary>
    /// <exception cref="SolfaException">The file is missing, unreadable, not a score, damaged or too large.</exception>
    public static Score Read(string path) => Read(TextFile.ReadBytes(path));

    /// <summary>Reads one tune of an ABC book, given by its X: number, its title, or a piece of its title.</summary>
    /// <exception cref="SolfaException">
    /// The file cannot be read as ABC, or has no such tune. The message lists the tunes.
    /// </exception>
    public static Score ReadTune(string path, string numberOrTitle)
    {
        ArgumentNullException.ThrowIfNull(numberOrTitle);
        (string text, ScoreBuilder builder) = Decode(TextFile.ReadBytes(path));
        return AbcReader.Matches(text)
            ? AbcReader.Read(AbcBook.Select(text, numberOrTitle.Trim()), builder)
            : throw new SolfaException(
                FailureCause.WrongFormat, "This is no ABC with a K: line, so it has no tunes to choose from.");
    }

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
        return Parse(text.TrimStart('\uFEFF').ReplaceLineEndings("\n"), new ScoreBuilder());
    }

    /// <summary>Takes the tune of a recording for a score, which has the recording's warnings.</summary>
    /// <exception cref="SolfaException">The file cannot be read, or no notes are heard in it.</exception>
    public static Score Transcribe(string path, CancellationToken cancellationToken = default)
    {
        using AudioSource recording = AudioFile.Open(path);
        return TranscribedScore.Of(Notes.Transcribe(recording, cancellationToken: cancellationToken), recording.Warnings);
    }

    private static Score Read(byte[] bytes)
    {
        if (bytes.Length == 0)
        {
            throw new SolfaException(FailureCause.Empty, "The file is empty.");
        }

        if (MidiEvents.Matches(bytes))
        {
            return MidiScoreReader.Read(bytes);
        }

        (string text, ScoreBuilder builder) = Decode(MxlArchive.Matches(bytes) ? MxlArchive.Extract(bytes) : bytes);
        return Parse(text, builder);
    }

    private static (string Text, ScoreBuilder Builder) Decode(byte[] bytes)
    {
        (string text, string? warning) = TextFile.Decode(bytes, DeclaredCodePage(bytes));
        var builder = new ScoreBuilder();
        if (warning is not null)
        {
            builder.Warn(warning);
        }

        return (text, builder);
    }

    private static Score Parse(string text, ScoreBuilder builder) => text switch
    {
        _ when text.AsSpan().TrimStart().StartsWith('<') => MusicXmlReader.Read(text, builder),
        _ when SongFile.Matches(text) => SongFile.Parse(text).Score,
        _ when UltraStarReader.Matches(text) => UltraStarReader.Read(text, builder),
        _ when AbcReader.Matches(text) => AbcReader.Read(text, builder),
        _ => throw new SolfaException(
            FailureCause.WrongFormat, "This is not a score: Solfa reads MIDI, MusicXML, UltraStar, and ABC with a K: line."),
    };

    /// <summary>It counts only if the bytes are not Unicode, since editors leave old declarations in.</summary>
    internal static Encoding? DeclaredCodePage(byte[] bytes)
    {
        string header = Encoding.Latin1.GetString(bytes, 0, Math.Min(bytes.Length, HeaderBytes));
        return TextEncodings.CodePageNamed(Declaration().Match(header).Groups[1].Value);
    }

    /// <summary>As XML, UltraStar and ABC each name an encoding.</summary>
    [GeneratedRegex("""(?:encoding *= *["']|# *ENCODING *: *|abc-charset +)([\w-]+)""", RegexOptions.IgnoreCase)]
    private static partial Regex Declaration();
}
