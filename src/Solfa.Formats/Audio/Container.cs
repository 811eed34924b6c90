namespace Solfa.Formats;

/// <summary>A compressed format. Only content that we recognise reaches FFmpeg, which would also follow playlists.</summary>
/// <param name="Name">What users call it.</param>
/// <param name="Demuxer">What FFmpeg calls it; null if it holds only codecs that the bundled decoder has.</param>
internal sealed record Container(string Name, string? Demuxer = null)
{
    private const int TransportPacketBytes = 188, StampedPacketBytes = 192, PacketsToBeSure = 5;

    /// <summary>Surveys the file, which can seek and stands at the start of the format.</summary>
    public Func<ByteReader, Survey> Examine { get; init; } = Survey.OfWhole;

    /// <summary>Recognises the format and moves to where it starts.</summary>
    /// <exception cref="SolfaException">It is none that we read.</exception>
    public static Container Find(ByteReader input)
    {
        ReadOnlySpan<byte> head = input.Peek(ByteReader.MaxPeekBytes);
        if ((Recognize(head) ?? RecognizeBare(head)) is { } container)
        {
            return container;
        }

        // MP3 and AAC may follow padding, or start in the middle of a frame.
        for (int offset = 0; offset < head.Length; offset++)
        {
            if (MpegFrame.ParseRun(head[offset..], count: offset == 0 ? 2 : 5) is { } frame)
            {
                input.Advance(offset);
                return new Container(frame.IsAac ? "AAC" : "MP3") { Examine = MpegSurvey.Of };
            }
        }

        throw new SolfaException(FailureCause.WrongFormat, head.StartsWith("MThd"u8)
            ? "The file is MIDI, which holds notes and no audio."
            : "The file is not audio in a format that Solfa reads (such as WAV, AIFF, FLAC, MP3, Ogg, MP4 or WebM).");
    }

    /// <summary>The format that the opening of a file names, if any.</summary>
    public static Container? Recognize(ReadOnlySpan<byte> head) => head switch
    {
        { Length: < 8 } => null,
        _ when head.StartsWith("fLaC"u8) => new("FLAC"),
        _ when head.StartsWith("OggS"u8) => new("Ogg", "ogg") { Examine = OggSurvey.Of },
        _ when head[4..].StartsWith("ftyp"u8) || head[4..].StartsWith("moov"u8) || head.StartsWith("\0\0\0\bwide"u8) =>
            new("MP4", "mov") { Examine = VideoSurvey.OfMp4 },
        [0x1A, 0x45, 0xDF, 0xA3, ..] =>
            new(head[..Math.Min(64, head.Length)].IndexOf("webm"u8) < 0 ? "Matroska" : "WebM", "matroska")
            {
                Examine = VideoSurvey.OfMatroska,
            },
        [0x30, 0x26, 0xB2, 0x75, ..] => new("WMA", "asf") { Examine = VideoSurvey.OfAsf },
        _ when head.StartsWith("riff."u8) => new("Wave64", "w64"),
        _ when head.StartsWith("caff\0"u8) => new("CAF", "caf"),
        _ when head.StartsWith(".snd\0"u8) => new("AU", "au"),
        _ when head.StartsWith("wvpk"u8) => new("WavPack"),
        _ when head.StartsWith("MAC "u8) && head[5] < ' ' => new("Monkey's Audio"),
        _ when head.StartsWith("TTA1"u8) => new("TTA"),
        _ when head.StartsWith("tBaK"u8) => new("TAK"),
        _ when head.StartsWith("MPCK"u8) => Unmeasured("Musepack", null),
        _ when head.StartsWith("DSD \x1C"u8) => new("DSD", "dsf"),
        _ when head.StartsWith("FRM8"u8) => Unmeasured("DSD", "iff"),
        _ when head.StartsWith("#!AMR"u8) => Unmeasured("AMR", "amr"),
        _ when head.StartsWith("FLV\x01"u8) => Unmeasured("FLV", "flv"),
        _ when head.StartsWith("RIFF"u8) && head[8..].StartsWith("AVI "u8) => Unmeasured("AVI", "avi"),
        [0, 0, 1, 0xBA, ..] => Unmeasured("MPEG", "mpeg"),
        [0x7F, 0xFE, 0x80, 0x01, ..] => Unmeasured("DTS", "dts"),
        _ => null,
    };

    /// <summary>Formats whose marks are so short that raw samples or text could start with one.</summary>
    private static Container? RecognizeBare(ReadOnlySpan<byte> head) => head switch
    {
        _ when HasPackets(head, 0, TransportPacketBytes) || HasPackets(head, 4, StampedPacketBytes) =>
            Unmeasured("MTS", "mpegts"),
        [0x0B, 0x77, _, _, _, _, ..] => Unmeasured("AC-3", null),
        _ => null,
    };

    private static bool HasPackets(ReadOnlySpan<byte> head, int start, int packetBytes)
    {
        const byte Sync = 0x47;
        int found = 0;
        for (int place = start; place < head.Length && head[place] == Sync && found < PacketsToBeSure; place += packetBytes)
        {
            found++;
        }

        return found == PacketsToBeSure && head.Contains((byte)0);
    }

    /// <summary>A format whose length is a guess, or that of its picture.</summary>
    private static Container Unmeasured(string name, string? demuxer) =>
        new(name, demuxer) { Examine = file => Survey.OfWhole(file) with { StatesLength = false } };
}
