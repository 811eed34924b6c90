using System.Buffers.Binary;
using System.IO.Compression;
using System.IO.Hashing;
using System.Numerics.Tensors;

namespace Solfa.Formats;

/// <summary>Writes PNG files from rows of pixels, top row first.</summary>
internal static class PngWriter
{
    private const byte RgbColorType = 2;
    private const byte IndexedColorType = 3;
    private const byte UpFilter = 2;

    public static void WriteRgb(Stream stream, ReadOnlySpan<byte> pixels, int width) =>
        Write(stream, pixels, width, palette: null);

    /// <summary>Writes pixels that are places in a palette, whose colours may be translucent.</summary>
    public static void WriteIndexed(Stream stream, ReadOnlySpan<byte> pixels, int width, Color[] palette) =>
        Write(stream, pixels, width, palette);

    private static void Write(Stream stream, ReadOnlySpan<byte> pixels, int width, Color[]? palette)
    {
        (int rowBytes, byte colorType) = palette is null ? (3 * width, RgbColorType) : (width, IndexedColorType);
        Span<byte> header = [0, 0, 0, 0, 0, 0, 0, 0, 8, colorType, 0, 0, 0];
        BinaryPrimitives.WriteInt32BigEndian(header, width);
        BinaryPrimitives.WriteInt32BigEndian(header[4..], pixels.Length / rowBytes);
        stream.Write([0x89, .. "PNG\r\n\x1A\n"u8]);
        WriteChunk(stream, "IHDR"u8, header);
        if (palette is not null)
        {
            WriteChunk(stream, "PLTE"u8, [.. palette.SelectMany(color => new[] { color.Red, color.Green, color.Blue })]);
            WriteChunk(stream, "tRNS"u8, [.. palette.Select(color => (byte)(byte.MaxValue * color.Opacity))]);
        }

        WriteChunk(stream, "IDAT"u8, Compress(pixels, rowBytes));
        WriteChunk(stream, "IEND"u8, []);
    }

    private static byte[] Compress(ReadOnlySpan<byte> pixels, int rowBytes)
    {
        using var compressed = new MemoryStream();
        using (var deflater = new ZLibStream(compressed, CompressionLevel.Optimal))
        {
            var filtered = new byte[1 + rowBytes];
            filtered[0] = UpFilter;
            for (ReadOnlySpan<byte> above = new byte[rowBytes]; !pixels.IsEmpty; pixels = pixels[rowBytes..])
            {
                TensorPrimitives.Subtract(pixels[..rowBytes], above, filtered.AsSpan(1));
                deflater.Write(filtered);
                above = pixels[..rowBytes];
            }
        }

        return compressed.ToArray();
    }

    private static void WriteChunk(Stream stream, ReadOnlySpan<byte> name, ReadOnlySpan<byte> body)
    {
        byte[] chunk = [0, 0, 0, 0, .. name, .. body, 0, 0, 0, 0];
        BinaryPrimitives.WriteInt32BigEndian(chunk, body.Length);
        BinaryPrimitives.WriteUInt32BigEndian(chunk.AsSpan(^4), Crc32.HashToUInt32(chunk.AsSpan(4..^4)));
        stream.Write(chunk);
    }
}
