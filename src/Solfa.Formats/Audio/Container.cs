namespace Solfa.Formats;

/// <summary>A compressed format. Only content that we recognise reaches FFmpeg, which would also follow playlists.</summary>
/// <param name="Name">What users call it.</param>
/// <param name="Examine">Surveys the file, which can seek and stands at the start of the format.</param>
internal sealed record Container(string Name, Func<ByteReader, Survey> Examine)
{
    public const string WebM = "WebM";
    private const string Ogg = "Ogg";

    /// <summary>Recognises the format and moves to where it starts.</summary>
    /// <exception cref="SolfaException">It is none that we read.</exception>
    public static Container Find(ByteReader input)
    {
        ReadOnlySpan<byte> head = input.Peek(ByteReader.MaxPeekBytes);
        if (NameBySignature(head) is { } name)
        {
            return new Container(name, name == Ogg ? OggSurvey.Of : Survey.OfWhole);
        }

        // MP3 and AAC may follow padding, or start in the middle of a frame.
        for (int offset = 0; offset < head.Length; offset++)
        {
            if (MpegFrame.ParseRun(head[offset..], count: offset == 0 ? 2 : 5) is { } frame)
            {
                input.Advance(offset);
                return new Container(frame.IsAac ? "AAC" : "MP3", MpegSurvey.Of);
            }
        }

        throw new SolfaException(
            FailureCause.WrongFormat,
            head.StartsWith("MThd"u8)
                ? "The file is MIDI, which holds notes and no audio."
                : "The file is not audio in a format that Solfa reads (WAV, AIFF, FLAC, MP3, Ogg, Opus, AAC, M4A or WebM).");
    }

    /// <summary>The format that the opening of a file names, if any.</summary>
    public static string? NameBySignature(ReadOnlySpan<byte> head) => head switch
    {
        { Length: < 8 } => null,
        _ when head.StartsWith("fLaC"u8) => "FLAC",
        _ when head.StartsWith("OggS"u8) => Ogg,
        _ when head[4..].StartsWith("ftyp"u8) || head[4..].StartsWith("moov"u8) => "MP4",
        [0x1A, 0x45, 0xDF, 0xA3, ..] => WebM,
        [0x30, 0x26, 0xB2, 0x75, ..] => "WMA",
        _ when head.StartsWith("riff."u8) => "Wave64",
        _ when head.StartsWith("caff\0"u8) => "CAF",
        _ when head.StartsWith(".snd\0"u8) => "AU",
        _ when head.StartsWith("wvpk"u8) => "WavPack",
        _ when head.StartsWith("MAC "u8) && head[5] < ' ' => "Monkey's Audio",
        _ => null,
    };
}
