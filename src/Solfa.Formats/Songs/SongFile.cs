using System.Security.Cryptography;
using System.Text;
using System.Text.Json;

namespace Solfa.Formats;

/// <summary>
/// Reads and writes <c>.song</c> files: a whole <see cref="Song"/> as JSON, which docs/song-format.md describes.
/// </summary>
/// <example>
/// <code>
/// SongFile.Write("my.song", Song.From(Song.Analyze(audio)).WithRecording(SongFile.LinkTo("song.mp3")));
/// Song song = SongFile.Read("my.song");
/// </code>
/// </example>
public static class SongFile
{
    /// <summary>The extension of these files.</summary>
    public const string Extension = ".song";

    internal const string FormatName = "solfa-song";
    internal const int Version = 1;

    /// <summary>Whether a path has <see cref="Extension"/>, in any letter case.</summary>
    public static bool HasExtension(string path) => Path.GetExtension(path).Equals(Extension, StringComparison.OrdinalIgnoreCase);

    /// <summary>Reads a file. The path of its recording is made whole, from the file's own folder.</summary>
    /// <exception cref="SolfaException">The file is missing, no song, damaged, over 32 MB or of a newer version.</exception>
    public static Song Read(string path)
    {
        Song song = Parse(TextFile.Read(path));
        string folder = Path.GetDirectoryName(Path.GetFullPath(path))!;
        return song.Recording is { } link ? song.WithRecording(link with { Path = Path.GetFullPath(link.Path, folder) }) : song;
    }

    /// <summary>Reads a stream to its end, and leaves it open.</summary>
    /// <exception cref="SolfaException">The stream is no song, damaged, over 32 MB or of a newer version.</exception>
    public static Song Read(Stream stream)
    {
        ArgumentNullException.ThrowIfNull(stream);
        return Parse(TextFile.Decode(TextFile.ReadBytes(stream)).Text);
    }

    /// <summary>Writes a file as <see cref="AtomicFile.Write"/> does.</summary>
    /// <returns>Where an edited or foreign file of that name was moved to, if there was one.</returns>
    /// <exception cref="SolfaException">The file cannot be written, or would be too large to read again.</exception>
    public static string? Write(string path, Song song) =>
        AtomicFile.Write(path, stream => Write(stream, song, Path.GetDirectoryName(Path.GetFullPath(path))));

    /// <summary>Writes to a stream, and leaves it open.</summary>
    /// <param name="stream">Where to write.</param>
    /// <param name="song">The song.</param>
    /// <param name="folder">Where the file will lie. Without it, a recording's whole path is cut to its name.</param>
    /// <exception cref="SolfaException">The file would be too large to read again.</exception>
    public static void Write(Stream stream, Song song, string? folder = null)
    {
        ArgumentNullException.ThrowIfNull(stream);
        ArgumentNullException.ThrowIfNull(song);
        using var bytes = new MemoryStream();
        var options = new JsonWriterOptions { Indented = true, NewLine = "\n", Encoder = PlainJsonEncoder.Instance };
        using (var json = new Utf8JsonWriter(bytes, options))
        {
            Song portable =
                song.Recording is { } link ? song.WithRecording(link with { Path = Relative(link.Path, folder) }) : song;
            JsonSerializer.Serialize(json, SongSaving.ToDocument(portable), SongJsonContext.Default.SongDocument);
        }

        bytes.WriteByte((byte)'\n');
        if (bytes.Length > TextFile.MaxBytes)
        {
            throw SolfaException.OverLimit(
                $"The song would be larger than the limit of {TextFile.MaxBytes >> 20} MB.", TextFile.MaxBytes, LimitUnit.Bytes,
                bytes.Length);
        }

        bytes.WriteTo(stream);
    }

    /// <summary>Makes the link to a recording, which reads it once for its hash.</summary>
    /// <exception cref="SolfaException">The file cannot be read.</exception>
    public static RecordingLink LinkTo(string recordingPath)
    {
        using FileStream file = InputFile.OpenRead(recordingPath);
        return new RecordingLink(Path.GetFullPath(recordingPath), Convert.ToHexStringLower(SHA256.HashData(file)));
    }

    /// <summary>Whether the song's recording is still at its path, unchanged.</summary>
    public static bool HasRecording(Song song)
    {
        ArgumentNullException.ThrowIfNull(song);
        try
        {
            // A pipe or a device has no length, and reading one might never end.
            return song.Recording is { } link && new FileInfo(link.Path) is { Exists: true, Length: > 0 }
                && LinkTo(link.Path).Sha256.Equals(link.Sha256, StringComparison.OrdinalIgnoreCase);
        }
        catch (SolfaException)
        {
            return false;
        }
    }

    /// <summary>Writes a correction as one JSON object, as a song's file has it.</summary>
    public static void WriteCorrection(this Utf8JsonWriter json, Correction correction) =>
        JsonSerializer.Serialize(json, CorrectionEntry.Of(correction), SongJsonContext.Default.CorrectionEntry);

    /// <summary>Reads what <see cref="WriteCorrection"/> wrote.</summary>
    /// <exception cref="SolfaException">It is not a correction.</exception>
    public static Correction ReadCorrection(JsonElement json) => Refusing("The correction cannot be read", () =>
        (json.Deserialize(SongJsonContext.Default.CorrectionEntry) ?? throw new FormatException("it is null")).ToCorrection());

    internal static bool Matches(string text) => text.AsSpan().TrimStart().StartsWith('{');

    internal static Song Parse(string text) => Refusing("The song file is damaged", () =>
    {
        if (string.IsNullOrWhiteSpace(text))
        {
            throw new SolfaException(FailureCause.Empty, "The file is empty.");
        }

        if (!Matches(text) || !text.Contains(FormatName, StringComparison.Ordinal))
        {
            throw new SolfaException(FailureCause.WrongFormat, "This is not a song that Solfa saved.");
        }

        // A newer file may have any shape, so its version is read by itself.
        byte[] bytes = Encoding.UTF8.GetBytes(text);
        int version = JsonSerializer.Deserialize(bytes, SongJsonContext.Default.SongHeader)!.Version;
        return version <= Version
            ? SongLoading.ToSong(JsonSerializer.Deserialize(bytes, SongJsonContext.Default.SongDocument)!)
            : throw new SolfaException(
                FailureCause.NewerVersion,
                $"The song has format version {version}, but this Solfa reads up to {Version}: update Solfa.");
    });

    private static T Refusing<T>(string opening, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (JsonException error)
        {
            string place = error.Path is { Length: > 2 } path ? $", at '{Quotation.Of(path[2..])}'" : "";
            throw new SolfaException(
                FailureCause.Damaged, $"{opening}: something is missing or wrong on line {error.LineNumber + 1}{place}.", error);
        }
        catch (FormatException error)
        {
            throw new SolfaException(FailureCause.Damaged, $"{opening}: {error.Message.TrimEnd('.')}.", error);
        }
    }

    private static string Relative(string path, string? folder) =>
        (!Path.IsPathRooted(path) ? path : folder is null ? Path.GetFileName(path) : Path.GetRelativePath(folder, path))
            .Replace(Path.DirectorySeparatorChar, '/');
}
