using System.Numerics;

namespace Solfa.Formats;

/// <summary>
/// Surveys formats that may state one length for all their tracks, which a picture that outlasts the sound sets.
/// </summary>
internal static class VideoSurvey
{
    private static ReadOnlySpan<byte> SegmentId => [0x18, 0x53, 0x80, 0x67];

    private static ReadOnlySpan<byte> AsfVideoId => [0xC0, 0xEF, 0x19, 0xBC, 0x4D, 0x5B, 0xCF, 0x11];

    public static Survey OfMatroska(ByteReader file)
    {
        ReadOnlySpan<byte> head = file.Peek(ByteReader.MaxPeekBytes);
        bool hasPicture = HasVideoCodec(head);
        bool isCutOff = hasPicture && EndOfSegment(head) > file.Remaining;
        return Survey.OfWhole(file) with { StatesLength = !hasPicture, IsCutOff = isCutOff };
    }

    /// <summary>A fragmented file has no length for each track.</summary>
    public static Survey OfMp4(ByteReader file) =>
        Survey.OfWhole(file) with { StatesLength = file.Peek(ByteReader.MaxPeekBytes).IndexOf("mvex"u8) < 0 };

    public static Survey OfAsf(ByteReader file) =>
        Survey.OfWhole(file) with { StatesLength = file.Peek(ByteReader.MaxPeekBytes).IndexOf(AsfVideoId) < 0 };

    /// <summary>Looks for the element CodecID, with a size of one byte, and a value such as V_VP9.</summary>
    private static bool HasVideoCodec(ReadOnlySpan<byte> head)
    {
        for (; head.Length > 0; head = head[1..])
        {
            if (head is [0x86, > 0x82 and < 0xA0, (byte)'V', (byte)'_', ..])
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Null for a file that was streamed, whose size is all ones.</summary>
    private static long? EndOfSegment(ReadOnlySpan<byte> head)
    {
        int start = head.IndexOf(SegmentId) + SegmentId.Length;
        if (start < SegmentId.Length || start + sizeof(long) > head.Length || head[start] == 0)
        {
            return null;
        }

        // The first set bit tells how many bytes the size has.
        int length = 8 - BitOperations.Log2(head[start]);
        long size = 0, unknown = (1L << (7 * length)) - 1;
        foreach (byte part in head.Slice(start, length))
        {
            size = (size << 8) | part;
        }

        return (size & unknown) == unknown ? null : start + length + (size & unknown);
    }
}
