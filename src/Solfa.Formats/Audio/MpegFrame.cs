namespace Solfa.Formats;

/// <summary>
/// The header of one frame of MP3 (or its layers I and II) or of AAC in ADTS: the formats that have no signature.
/// </summary>
/// <param name="Layer">1 to 3, or 0 for AAC.</param>
/// <param name="Format">The bits that fix the codec, sample rate and channels, which the frames of a stream share.</param>
/// <param name="Bytes">The length of the frame with its header.</param>
internal readonly record struct MpegFrame(int Layer, int Format, int Bytes)
{
    public const int HeaderBytes = 7;
    public const int MaxBytes = 8191;

    public bool IsAac => Layer == 0;

    // In kbit/s, fourteen for each of MPEG-1's layers I, II and III, then MPEG-2's layer I, and its II and III.
    private static ReadOnlySpan<short> BitRates =>
    [
        32, 64, 96, 128, 160, 192, 224, 256, 288, 320, 352, 384, 416, 448,
        32, 48, 56, 64, 80, 96, 112, 128, 160, 192, 224, 256, 320, 384,
        32, 40, 48, 56, 64, 80, 96, 112, 128, 160, 192, 224, 256, 320,
        32, 48, 56, 64, 80, 96, 112, 128, 144, 160, 176, 192, 224, 256,
        8, 16, 24, 32, 40, 48, 56, 64, 80, 96, 112, 128, 144, 160,
    ];

    private static ReadOnlySpan<int> SampleRates => [44_100, 48_000, 32_000];

    /// <summary>The frame at the start of the bytes, if there is one.</summary>
    public static MpegFrame? Parse(ReadOnlySpan<byte> bytes) => bytes switch
    {
        { Length: < HeaderBytes } => null,
        [0xFF, 0xF0 or 0xF1 or 0xF8 or 0xF9, ..] => ParseAdts(bytes),
        [0xFF, >= 0xE0, ..] => ParseMpegAudio(bytes),
        _ => null,
    };

    /// <summary>The frame at the start of the bytes, if enough like it follow to rule out chance.</summary>
    public static MpegFrame? ParseRun(ReadOnlySpan<byte> bytes, int count)
    {
        MpegFrame? first = Parse(bytes);
        for (int index = 0; index < count; index++)
        {
            if (Parse(bytes) is not { } frame || frame.Format != first?.Format)
            {
                return null;
            }

            bytes = bytes[Math.Min(frame.Bytes, bytes.Length)..];
        }

        return first;
    }

    private static MpegFrame? ParseAdts(ReadOnlySpan<byte> header)
    {
        const int SampleRateCount = 13;
        int length = ((header[3] & 3) << 11) | (header[4] << 3) | (header[5] >> 5);
        return length > HeaderBytes && ((header[2] >> 2) & 15) < SampleRateCount
            ? new MpegFrame(0, ((header[2] & 0xFD) << 2) | (header[3] >> 6), length)
            : null;
    }

    private static MpegFrame? ParseMpegAudio(ReadOnlySpan<byte> header)
    {
        int version = (header[1] >> 3) & 3;
        int layer = 4 - ((header[1] >> 1) & 3);
        int bitRateIndex = header[2] >> 4;
        int rateIndex = (header[2] >> 2) & 3;
        if (version == 1 || layer == 4 || bitRateIndex is 0 or 15 || rateIndex == 3)
        {
            return null;
        }

        bool mpeg1 = version == 3;
        int sampleRate = SampleRates[rateIndex] >> (mpeg1 ? 0 : version == 2 ? 1 : 2);
        int bitRate = 1000 * BitRates[(14 * (mpeg1 ? layer - 1 : layer == 1 ? 3 : 4)) + bitRateIndex - 1];
        int padding = (header[2] >> 1) & 1;
        int length = layer == 1
            ? ((12 * bitRate / sampleRate) + padding) * 4
            : ((layer == 3 && !mpeg1 ? 72 : 144) * bitRate / sampleRate) + padding;
        int mono = header[3] >> 6 == 3 ? 1 : 0;
        return new MpegFrame(layer, ((header[1] & 0xFE) << 16) | (rateIndex << 1) | mono, length);
    }
}
