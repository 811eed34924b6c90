namespace Solfa.Formats;

/// <summary>Finds a decoder for a compressed file: the bundled one, or else an installed ffmpeg.</summary>
internal static class CompressedAudio
{
    // How containers name the codecs that the bundled decoder lacks.
    private static readonly (byte[] Mark, string Codec)[] Foreign =
    [
        ([.. "#!AMR"u8], "AMR"), ([.. "samr"u8], "AMR"), ([.. "sawb"u8], "AMR"), ([.. "ima4"u8], "IMA4"), ([.. "QDM2"u8], "QDM2"),
        ([.. "A_DTS"u8], "DTS"), ([0x7F, 0xFE, 0x80, 0x01], "DTS"), ([.. "A_TRUEHD"u8], "TrueHD"), ([.. "Speex   "u8], "Speex"),
    ];

    public static AudioSource Open(ByteReader input, Container container) => Open(input, container, InstalledFFmpeg.Find);

    /// <param name="input">The file, at the start of the format.</param>
    /// <param name="container">Its format.</param>
    /// <param name="findProgram">Gives the path of the ffmpeg program, if there is one.</param>
    public static AudioSource Open(ByteReader input, Container container, Func<string?> findProgram)
    {
        Stream stream = input.ToSeekableStream();
        long start = stream.Position;
        try
        {
            try
            {
                if (FFmpegSource.TryOpen(stream, container) is { } source)
                {
                    return source;
                }
            }
            catch (SolfaException error) when (error.Cause is FailureCause.OverLimit && CanHandOver())
            {
                // The program takes more channels, and brings the fastest kinds of DSD down to a rate that we read.
            }

            stream.Position = start;
            return CanHandOver() ? InstalledFFmpeg.Open(findProgram()!, stream, container) : throw Refuse(stream, container);
        }
        catch
        {
            stream.Dispose();
            throw;
        }

        bool CanHandOver() => container.Demuxer is not null && findProgram() is not null;
    }

    public static SolfaException Damaged(Container container) =>
        new(FailureCause.Damaged, $"The {container.Name} file is damaged or cut off.") { Format = container.Name };

    private static SolfaException Refuse(Stream stream, Container container)
    {
        if (container.Demuxer is null)
        {
            return Damaged(container);
        }

        string? codec = ForeignCodecIn(stream);
        string sentence = codec is null
            ? $"The {container.Name} file has no sound track, is incomplete, or has a codec that needs ffmpeg to be installed."
            : $"The audio is {codec}, which Solfa reads with ffmpeg: install that, so that it is on the PATH.";
        return new SolfaException(FailureCause.MissingDecoder, sentence) { Format = codec };
    }

    /// <summary>A file describes its tracks near its start or, if it was recorded as it went, near its end.</summary>
    private static string? ForeignCodecIn(Stream stream)
    {
        const int EndBytes = 1 << 20;
        var ends = new byte[Math.Min(2 * EndBytes, stream.Length - stream.Position)];
        stream.ReadExactly(ends.AsSpan(0, ends.Length / 2));
        stream.Position = stream.Length - ends.Length + (ends.Length / 2);
        stream.ReadExactly(ends.AsSpan(ends.Length / 2));
        return Array.Find(Foreign, known => ends.AsSpan().IndexOf(known.Mark) >= 0).Codec;
    }
}
