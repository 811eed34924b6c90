using System.Buffers.Binary;
using System.Text;

namespace Solfa.Formats;

/// <summary>
/// Sets text frames in an ID3v2 tag and copies all others byte for byte, as a DJ's cue points need. TagLib# would write them
/// anew. It follows the informal standards 2.2, 2.3 and 2.4 of id3.org.
/// </summary>
internal static class Id3Editor
{
    private const int HeaderBytes = 10;
    private const int Unsynchronized = 0x80, Extended = 0x40, HasFooter = 0x10;
    private const int PaddingBytes = 256;

    /// <summary>Gives the new tag.</summary>
    /// <param name="tag">The old one, which may be empty.</param>
    /// <param name="key">For TKEY, in ASCII; null leaves it.</param>
    /// <param name="tempo">For TBPM, likewise.</param>
    /// <exception cref="InvalidDataException">The tag is of a kind that cannot be copied faithfully.</exception>
    public static byte[] Edit(ReadOnlySpan<byte> tag, string? key, string? tempo)
    {
        tag = tag.IsEmpty ? "ID3\x03\0\0\0\0\0\0"u8 : tag;
        if (tag is not [(byte)'I', (byte)'D', (byte)'3', >= 2 and <= 4 and var version, _, var flags, _, _, _, _, ..]
            || (flags & (Extended | HasFooter)) != 0 || SyncSafe(tag[6..]) > tag.Length - HeaderBytes)
        {
            throw new InvalidDataException();
        }

        ReadOnlySpan<byte> body = tag.Slice(HeaderBytes, SyncSafe(tag[6..]));
        if (version < 4 && (flags & Unsynchronized) != 0)
        {
            body = Resynchronize(body);
            flags &= unchecked((byte)~Unsynchronized);
        }
        else if (tag.Length > HeaderBytes + body.Length && tag[(HeaderBytes + body.Length)..].ContainsAnyExcept((byte)0))
        {
            throw new InvalidDataException();
        }

        (string Name, string? Text)[] changes = [(version == 2 ? "TKE" : "TKEY", key), (version == 2 ? "TBP" : "TBPM", tempo)];
        changes = Array.FindAll(changes, change => change.Text is not null);
        List<byte> frames = [.. changes.SelectMany(change => Frame(change.Name, change.Text!))];
        while (body is [not 0, ..])
        {
            (string name, int length) = Measure(body, version);
            frames.AddRange(Array.Exists(changes, change => change.Name == name) ? [] : body[..length]);
            body = body[length..];
        }

        // Anything but padding here means that the frames' sizes were misread.
        int size = body.ContainsAnyExcept((byte)0) ? throw new InvalidDataException() : frames.Count + PaddingBytes;
        return [.. tag[..5], flags, .. SyncSafeBytes(size), .. frames, .. new byte[PaddingBytes]];
    }

    /// <summary>The text is so short that its size is written alike in every version.</summary>
    private static byte[] Frame(string name, string text)
    {
        byte[] size = name.Length == 3 ? [0, 0, (byte)(text.Length + 1)] : [0, 0, 0, (byte)(text.Length + 1), 0, 0];
        return [.. Encoding.ASCII.GetBytes(name), .. size, 0, .. Encoding.ASCII.GetBytes(text)];
    }

    private static (string Name, int Length) Measure(ReadOnlySpan<byte> frame, int version)
    {
        long length = version switch
        {
            2 when frame.Length >= 6 => 6 + ((frame[3] << 16) | (frame[4] << 8) | frame[5]),
            3 when frame.Length >= 10 => 10L + BinaryPrimitives.ReadUInt32BigEndian(frame[4..]),
            4 when frame.Length >= 10 => 10 + SyncSafe(frame[4..]),
            _ => long.MaxValue,
        };
        return length <= frame.Length
            ? (Encoding.ASCII.GetString(frame[..(version == 2 ? 3 : 4)]), (int)length)
            : throw new InvalidDataException();
    }

    /// <summary>Takes out the zero that was put after each 0xFF.</summary>
    private static byte[] Resynchronize(ReadOnlySpan<byte> body)
    {
        byte[] bytes = body.ToArray();
        return [.. bytes.Where((value, index) => value != 0 || index == 0 || bytes[index - 1] != 0xFF)];
    }

    private static int SyncSafe(ReadOnlySpan<byte> bytes) => (bytes[0] | bytes[1] | bytes[2] | bytes[3]) < 0x80
        ? (bytes[0] << 21) | (bytes[1] << 14) | (bytes[2] << 7) | bytes[3]
        : throw new InvalidDataException();

    private static byte[] SyncSafeBytes(int size) =>
        [(byte)((size >> 21) & 0x7F), (byte)((size >> 14) & 0x7F), (byte)((size >> 7) & 0x7F), (byte)(size & 0x7F)];
}
