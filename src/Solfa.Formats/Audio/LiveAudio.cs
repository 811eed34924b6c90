namespace Solfa.Formats;

/// <summary>The sample formats of raw audio, named as FFmpeg names them.</summary>
public enum RawFormat
{
    /// <summary>16-bit integers, low byte first.</summary>
    S16le,

    /// <summary>24-bit integers, low byte first.</summary>
    S24le,

    /// <summary>32-bit integers, low byte first.</summary>
    S32le,

    /// <summary>32-bit floating point, low byte first.</summary>
    F32le,
}

/// <summary>Audio that is handed on as it arrives. <see cref="MonoReader"/> makes blocks of it for the live trackers.</summary>
public static class LiveAudio
{
    /// <summary>Starts recording the system's default microphone; null where there is none, or it may not be used.</summary>
    /// <exception cref="SolfaException">The library for sound devices does not load on this system.</exception>
    public static AudioSource? OpenMicrophone() => Microphone.Open();

    /// <summary>
    /// Reads headerless samples. A stream that starts with a WAV header, as most recorders send, is read by that.
    /// </summary>
    /// <returns>The audio, or null if the stream ends before it starts.</returns>
    /// <exception cref="SolfaException">The stream has a damaged header, or a format that cannot be read live.</exception>
    public static AudioSource? OpenRaw(Stream stream, RawFormat format, int sampleRate, int channels)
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
            || Container.Recognize(head) is not null)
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
