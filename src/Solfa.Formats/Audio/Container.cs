namespace Solfa.Formats;

/// <summary>A compressed format. Only content that we recognise reaches FFmpeg, which would also follow playlists.</summary>
/// <param name="Name">What users call it.</param>
/// <param name="StatesLength">Whether the length is stored rather than estimated, so that less audio means a loss.</param>
/// <param name="HiddenDelayFrames">The codec's delay, where the file does not state it for FFmpeg to remove.</param>
internal sealed record Container(string Name, bool StatesLength = true, int HiddenDelayFrames = 0)
{
    // LAME's 576 samples and the decoder's 529; the other encoders are within 2 ms of it.
    private const int Mp3DelayFrames = 1105;
    private const int Mp2DelayFrames = 481;
    private const int FFmpegAacDelayFrames = 1024;
    private const int UsualAacDelayFrames = 2112;

    /// <summary>Recognises the format and moves to where it starts.</summary>
    /// <exception cref="SolfaException">It is none that we read.</exception>
    public static Container Find(ByteReader input)
    {
        ReadOnlySpan<byte> head = input.Peek(ByteReader.MaxPeekBytes);
        if (NameBySignature(head) is { } name)
        {
            // The length of an Ogg file is that of its last page, whatever may have followed.
            return new Container(name, StatesLength: name != "Ogg");
        }

        // MP3 and AAC may follow padding, or start in the middle of a frame.
        for (int offset = 0; offset < head.Length; offset++)
        {
            if (MpegFrame.ParseRun(head[offset..], count: offset == 0 ? 2 : 5) is { } frame)
            {
                input.Advance(offset);
                return Describe(frame, head.Slice(offset, frame.Bytes));
            }
        }

        throw new SolfaException(head.StartsWith("MThd"u8)
            ? "The file is MIDI, which holds notes and no audio."
            : "The file is not audio in a format that Solfa reads (WAV, AIFF, FLAC, MP3, Ogg, Opus, AAC, M4A or WebM).");
    }

    private static string? NameBySignature(ReadOnlySpan<byte> head) => head switch
    {
        { Length: < 8 } => null,
        _ when head.StartsWith("fLaC"u8) => "FLAC",
        _ when head.StartsWith("OggS"u8) => "Ogg",
        _ when head[4..].StartsWith("ftyp"u8) || head[4..].StartsWith("moov"u8) => "MP4",
        [0x1A, 0x45, 0xDF, 0xA3, ..] => "WebM",
        [0x30, 0x26, 0xB2, 0x75, ..] => "WMA",
        _ when head.StartsWith("riff."u8) => "Wave64",
        _ when head.StartsWith("caff\0"u8) => "CAF",
        _ when head.StartsWith(".snd\0"u8) => "AU",
        _ when head.StartsWith("wvpk"u8) => "WavPack",
        _ when head.StartsWith("MAC "u8) && head[5] < ' ' => "Monkey's Audio",
        _ => null,
    };

    private static Container Describe(MpegFrame frame, ReadOnlySpan<byte> bytes)
    {
        bool byFFmpeg = bytes.IndexOf("Lav"u8) >= 0;
        if (frame.IsAac)
        {
            return new Container("AAC", StatesLength: false, byFFmpeg ? FFmpegAacDelayFrames : UsualAacDelayFrames);
        }

        bool hasInfoFrame = bytes.IndexOf("Xing"u8) >= 0 || bytes.IndexOf("Info"u8) >= 0;
        bool statesDelay = hasInfoFrame && (byFFmpeg || bytes.IndexOf("LAME"u8) >= 0);
        return new Container("MP3", hasInfoFrame, statesDelay ? 0 : frame.Layer == 3 ? Mp3DelayFrames : Mp2DelayFrames);
    }
}
