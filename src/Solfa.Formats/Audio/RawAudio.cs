namespace Solfa.Formats;

/// <summary>The sample formats of raw audio, named as FFmpeg names them.</summary>
internal enum RawFormat
{
    S16le,
    S24le,
    S32le,
    F32le,
}

/// <summary>Audio from a pipe, handed on as it arrives.</summary>
internal static class RawAudio
{
    /// <summary>
    /// Reads headerless samples. A stream that starts with a WAV header, as most recorders send, is read by that.
    /// </summary>
    /// <returns>The audio, or null if the stream ends before it starts.</returns>
    /// <exception cref="SolfaException">The stream has a damaged header, or a format that cannot be read live.</exception>
    public static AudioSource? Open(Stream stream, RawFormat format, int sampleRate, int channels)
    {
        var input = new ByteReader(stream);
        ReadOnlySpan<byte> head = input.Peek(ChunkReader.FormHeaderBytes);
        if (head.IsEmpty)
        {
            return null;
        }

        if (WavHeader.Matches(head))
        {
            return WavHeader.Read(input) is { } layout
                ? new PcmSource(input, layout)
                : throw new SolfaException(
                    FailureCause.WrongFormat, "The WAV stream is compressed; send plain PCM to listen to it.");
        }

        // A bare MP3 frame is not looked for, since samples may start like one.
        if (head is [(byte)'I', (byte)'D', (byte)'3', 2 or 3 or 4, 0, ..] || AiffHeader.Matches(head)
            || Container.NameBySignature(head) is not null)
        {
            throw new SolfaException(
                FailureCause.WrongFormat, "The stream is an audio file, not raw samples or WAV; convert it to one of those.");
        }

        int width = format switch { RawFormat.S16le => 2, RawFormat.S24le => 3, _ => 4 };
        SampleCoding coding = format == RawFormat.F32le ? SampleCoding.Float : SampleCoding.Signed;
        var decoder = new PcmDecoder(coding, width, channels, bigEndian: false);
        return new PcmSource(input, new PcmLayout(sampleRate, channels, decoder, DataBytes: null));
    }
}
