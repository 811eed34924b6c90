using System.Buffers.Binary;
using System.Globalization;
using TagLib;

namespace Solfa.Formats;

/// <summary>Copies a recording with another key or tempo in its tags, in the fields that Mixxx and Rekordbox read.</summary>
/// <param name="key">The key, or null to leave it.</param>
/// <param name="tempo">The tempo, or null to leave it.</param>
internal sealed class TagWriter(string? key, int? tempo)
{
    private const int MaxTagBytes = 1 << 28;

    private string? Tempo => tempo?.ToString(CultureInfo.InvariantCulture);

    public static bool Writes(string format) => format is "MP3" or "WAV" or "AIFF" or "FLAC" or "Ogg" or "MP4";

    public void Copy(Stream source, Stream target)
    {
        (string format, long start) = TagFormat.Of(source);
        source.Position = 0;
        if (format == "MP3")
        {
            target.Write(Id3Editor.Edit(ReadTag(source, start), key, Tempo));
            source.CopyTo(target);
        }
        else if (format is "WAV" or "AIFF")
        {
            CopyChunks(source, target, isAiff: format == "AIFF");
        }
        else
        {
            source.CopyTo(target);
            using TagLib.File file = TagFormat.Open(target, format)!;
            Set(file.GetTag(format == "MP4" ? TagTypes.Apple : TagTypes.Xiph, create: true));
            file.Save();
        }
    }

    private static byte[] ReadTag(Stream source, long length)
    {
        var bytes = new byte[length <= MaxTagBytes ? length : throw new InvalidDataException()];
        source.ReadExactly(bytes);
        return bytes;
    }

    private void Set(Tag tag)
    {
        if (key is not null)
        {
            tag.InitialKey = key;
        }

        if (tag is TagLib.Ogg.XiphComment comment && Tempo is not null)
        {
            comment.SetField("BPM", Tempo);
        }
        else if (tempo is not null)
        {
            tag.BeatsPerMinute = (uint)tempo;
        }
    }

    /// <summary>The tag is a chunk of its own. The new one goes last, so that no other chunk need be understood.</summary>
    private void CopyChunks(Stream source, Stream target, bool isAiff)
    {
        var header = new byte[8];
        source.ReadExactly(header);
        long end = header.Length + SizeIn(header);
        if (!header.AsSpan().StartsWith(isAiff ? "FORM"u8 : "RIFF"u8) || end > source.Length + 1)
        {
            throw new InvalidDataException();
        }

        target.Write([.. header, .. ReadTag(source, 4)]);
        byte[] tag = [];
        while (source.Position + header.Length <= end)
        {
            source.ReadExactly(header);
            long size = SizeIn(header);
            if (tag.Length == 0 && System.Text.Ascii.EqualsIgnoreCase(header.AsSpan(0, 4), "id3 "u8))
            {
                tag = ReadTag(source, size);
            }
            else
            {
                target.Write(header);
                CopyBytes(source, target, size);
                target.Write(new byte[size % 2]);
            }

            source.Position += size % 2;
        }

        tag = Id3Editor.Edit(tag, key, Tempo);
        target.Write([.. isAiff ? "ID3 "u8 : "id3 "u8, .. Size(tag.Length), .. tag, .. new byte[tag.Length % 2]]);
        byte[] formSize = Size(checked((uint)(target.Position - header.Length)));
        source.CopyTo(target);
        target.Position = 4;
        target.Write(formSize);

        long SizeIn(ReadOnlySpan<byte> chunk) =>
            isAiff ? BinaryPrimitives.ReadUInt32BigEndian(chunk[4..]) : BinaryPrimitives.ReadUInt32LittleEndian(chunk[4..]);

        byte[] Size(long size) => BitConverter.GetBytes(
            isAiff == BitConverter.IsLittleEndian ? BinaryPrimitives.ReverseEndianness((uint)size) : (uint)size);
    }

    private static void CopyBytes(Stream source, Stream target, long count)
    {
        for (var block = new byte[1 << 16]; count > 0; count -= block.Length)
        {
            Span<byte> part = block.AsSpan(0, (int)Math.Min(count, block.Length));
            source.ReadExactly(part);
            target.Write(part);
        }
    }
}
