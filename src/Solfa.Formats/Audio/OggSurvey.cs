using System.Buffers.Binary;

namespace Solfa.Formats;

/// <summary>Walks the pages of an Ogg file, up to where a chained recording starts in another format.</summary>
internal static class OggSurvey
{
    private const int HeaderBytes = 27;
    private const int FlagsOffset = 5;
    private const int FirstPageFlag = 2;
    private const int FormatBytes = 16;

    // The announced length counts Opus's lead-in, which is seldom more than the 80 ms that its specification advises.
    private const int MaxUsualLeadInFrames = 3840;

    /// <summary>Surveys a file that stands at its first page.</summary>
    public static Survey Of(ByteReader file)
    {
        Survey survey = Survey.OfWhole(file);
        byte[]? format = null;
        bool inOpening = true;
        while (file.Peek(HeaderBytes + byte.MaxValue) is { Length: >= HeaderBytes } header)
        {
            if (!header.StartsWith("OggS"u8))
            {
                file.Advance(header.IndexOf("OggS"u8) is > 0 and int next ? next : header.Length - 3);
                continue;
            }

            (int bodyStart, int length) = Measure(header);
            ReadOnlySpan<byte> page = file.Peek(length);
            if (page.Length < length)
            {
                return survey with { IsCutOff = true };
            }

            bool startsStream = (page[FlagsOffset] & FirstPageFlag) != 0;
            inOpening &= startsStream;
            if (inOpening && format is null)
            {
                format = FormatOf(page[bodyStart..]);
                survey = survey with { StatesLength = LeadInFrames(page[bodyStart..]) <= MaxUsualLeadInFrames };
            }
            else if (startsStream && !inOpening)
            {
                survey = survey with { StatesLength = false };
                if (!FormatOf(page[bodyStart..]).AsSpan().SequenceEqual(format))
                {
                    return survey with { Ranges = [survey.Ranges[0] with { End = file.Position }], ChangesFormat = true };
                }
            }

            file.Advance(length);
        }

        return survey;
    }

    private static (int BodyStart, int Length) Measure(ReadOnlySpan<byte> header)
    {
        int bodyStart = HeaderBytes + header[HeaderBytes - 1];
        int length = bodyStart;
        foreach (byte segment in header[HeaderBytes..Math.Min(bodyStart, header.Length)])
        {
            length += segment;
        }

        return (bodyStart, length);
    }

    // A stream opens with its codec's name and its channels; all but Opus, which is always 48 kHz, go on with their rate.
    private static byte[] FormatOf(ReadOnlySpan<byte> packet) =>
        packet[..Math.Min(packet.Length, packet.StartsWith("OpusHead"u8) ? 10 : FormatBytes)].ToArray();

    private static int LeadInFrames(ReadOnlySpan<byte> packet) =>
        packet.StartsWith("OpusHead"u8) && packet.Length >= FormatBytes
            ? BinaryPrimitives.ReadUInt16LittleEndian(packet[10..])
            : 0;
}
