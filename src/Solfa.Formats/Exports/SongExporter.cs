namespace Solfa.Formats;

/// <summary>One format that a song can be written in. <see cref="SongExports"/> lists them.</summary>
public sealed class SongExporter
{
    private readonly Action<Stream, Song, ExportOptions> _writeSong;
    private readonly Action<Stream, Score, ExportOptions>? _writeScore;

    internal SongExporter(
        string extension, string name, string mediaType, Action<Stream, Song, ExportOptions>? writeSong = null,
        Action<Stream, Score, ExportOptions>? writeScore = null)
    {
        (Extension, Name, MediaType, _writeScore) = (extension, name, mediaType, writeScore);
        _writeSong = writeSong ?? ((stream, song, options) => WriteScore(stream, song.Score, options));
    }

    /// <summary>The extension in lower case, such as <c>.musicxml</c>.</summary>
    public string Extension { get; }

    /// <summary>The format's name, such as <c>MusicXML</c>.</summary>
    public string Name { get; }

    /// <summary>The media type to serve it with.</summary>
    public string MediaType { get; }

    /// <summary>Whether it can also write a <see cref="Score"/>, which has no recording behind it.</summary>
    public bool TakesScore => _writeScore is not null;

    /// <summary>Writes a song as it stands, and leaves the stream open.</summary>
    /// <exception cref="SolfaException">The song cannot be written in this format; the message says why.</exception>
    public void Write(Stream stream, Song song, ExportOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(stream);
        ArgumentNullException.ThrowIfNull(song);
        _writeSong(stream, song, options ?? new ExportOptions());
    }

    /// <summary>Writes a score, and leaves the stream open.</summary>
    /// <exception cref="NotSupportedException"><see cref="TakesScore"/> is false.</exception>
    public void WriteScore(Stream stream, Score score, ExportOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(stream);
        ArgumentNullException.ThrowIfNull(score);
        (_writeScore ?? throw new NotSupportedException($"{Name} needs a song that was heard."))(stream, score, options ?? new());
    }
}
