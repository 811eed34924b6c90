namespace Solfa.Formats;

/// <summary>
/// Opens recordings and videos: WAV, AIFF, FLAC, MP3, Ogg, Opus, AAC, MP4, WebM and more. The format is recognised by content.
/// A codec that the bundled decoder lacks, such as AMR or DTS, is read with the ffmpeg program if that is installed.
/// </summary>
public static class AudioFile
{
    /// <summary>Opens a file, which is released at the end of the audio or when the source is disposed.</summary>
    /// <exception cref="SolfaException">The file is missing, unreadable, empty, not audio, or damaged.</exception>
    public static AudioSource Open(string path) => Open(InputFile.OpenRead(path));

    /// <summary>
    /// Reads a stream from its current position. The source owns the stream, and closes it on failure too.
    /// Compressed audio from a stream that cannot seek is first copied to a temporary file.
    /// </summary>
    /// <exception cref="SolfaException">The stream is unreadable, empty, not audio, or damaged.</exception>
    public static AudioSource Open(Stream stream)
    {
        ArgumentNullException.ThrowIfNull(stream);
        try
        {
            return Open(new ByteReader(stream));
        }
        catch (Exception exception)
        {
            stream.Dispose();
            if (exception is IOException)
            {
                throw InputFile.Unreadable(exception);
            }

            throw;
        }
    }

    /// <summary>Whether a search through a folder should pick the file up.</summary>
    public static bool HasAudioExtension(string path) => Path.GetExtension(path).ToLowerInvariant()
        is ".wav" or ".wave" or ".bwf" or ".rf64" or ".w64" or ".aif" or ".aiff" or ".aifc" or ".flac" or ".mp3" or ".mp2"
        or ".ogg" or ".oga" or ".opus" or ".aac" or ".m4a" or ".m4b" or ".mp4" or ".alac" or ".webm" or ".weba" or ".mka"
        or ".caf" or ".au" or ".wma" or ".wv" or ".ape" or ".tta" or ".tak" or ".mpc" or ".spx" or ".dsf" or ".dff"
        or ".amr" or ".awb" or ".ac3" or ".eac3" or ".dts" or ".m4r" or ".3ga" or ".3gp" or ".3gpp" or ".3g2" or ".mov" or ".m4v"
        or ".mkv" or ".avi" or ".mts" or ".m2ts" or ".mpg" or ".mpeg" or ".vob" or ".wmv" or ".flv" or ".ogv";

    private static AudioSource Open(ByteReader input)
    {
        if (input.Peek(1).IsEmpty)
        {
            throw new SolfaException(FailureCause.Empty, "The file is empty.");
        }

        SkipId3Tags(input);
        if (WavHeader.Matches(input.Peek(ChunkReader.FormHeaderBytes)))
        {
            return OpenWav(input);
        }

        return AiffHeader.Matches(input.Peek(ChunkReader.FormHeaderBytes))
            ? OpenAiff(input)
            : CompressedAudio.Open(input, Container.Find(input));
    }

    private static AudioSource OpenAiff(ByteReader input)
    {
        long start = input.Position;
        return AiffHeader.Read(input) is { } layout
            ? new PcmSource(input, layout)
            : OpenAgain(input, start, new Container("AIFF", "aiff"));
    }

    /// <summary>FFmpeg needs the header to make sense of a codec such as GSM.</summary>
    private static AudioSource OpenAgain(ByteReader input, long start, Container container) => input.TrySeek(start)
        ? CompressedAudio.Open(input, container)
        : throw new SolfaException($"This kind of compressed {container.Name} can be read from a file, but not from a pipe.");

    private static AudioSource OpenWav(ByteReader input)
    {
        long start = input.Position;
        if (WavHeader.Read(input) is { } layout)
        {
            return new PcmSource(input, layout);
        }

        if (MpegFrame.ParseRun(input.Peek(2 * MpegFrame.MaxBytes), count: 2) is not null)
        {
            return CompressedAudio.Open(input, Container.Find(input));
        }

        return OpenAgain(input, start, new Container("WAV", "wav"));
    }

    internal static void SkipId3Tags(ByteReader input)
    {
        const int HeaderBytes = 10;
        const int HasFooter = 0x10;
        while (input.Peek(HeaderBytes) is [(byte)'I', (byte)'D', (byte)'3', <= 4, _, var flags, var a, var b, var c, var d])
        {
            // The size has seven bits in each byte.
            int size = (a << 21) | (b << 14) | (c << 7) | d;
            if (!input.TrySkip(HeaderBytes + size + ((flags & HasFooter) != 0 ? HeaderBytes : 0)) || input.Peek(1).IsEmpty)
            {
                throw new SolfaException(FailureCause.Damaged, "The file ends within its tags, before any audio.");
            }
        }
    }
}
