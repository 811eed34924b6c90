using System.Runtime.InteropServices;

namespace Solfa.Formats;

/// <summary>How <see cref="WavFile"/> stores each sample.</summary>
public enum WavEncoding
{
    /// <summary>16-bit integers, which every program plays. Samples beyond full scale are clipped.</summary>
    Pcm16,

    /// <summary>32-bit floating point, which keeps every sample as it is.</summary>
    Ieee32,
}

/// <summary>Writes WAV files.</summary>
public static class WavFile
{
    private const int HeaderBytes = 44;
    private const int BlockFrames = 8192;
    private const long UnknownSize = uint.MaxValue;

    /// <summary>
    /// Writes all of the audio and leaves the stream open. If the stream cannot seek, or passes 4 GB, the header leaves the
    /// length open, as streaming programs do.
    /// </summary>
    public static void Write(Stream stream, AudioSource audio, WavEncoding encoding = WavEncoding.Pcm16)
    {
        ArgumentNullException.ThrowIfNull(stream);
        ArgumentNullException.ThrowIfNull(audio);
        if (!Enum.IsDefined(encoding))
        {
            throw new ArgumentOutOfRangeException(nameof(encoding));
        }

        long start = stream.CanSeek ? stream.Position : 0;
        WriteHeader(stream, audio, encoding, UnknownSize);
        var samples = new float[BlockFrames * audio.Channels];
        var shorts = new short[samples.Length];
        for (int count; (count = audio.Read(samples)) > 0;)
        {
            Span<float> block = samples.AsSpan(0, count);
            stream.Write(encoding == WavEncoding.Pcm16 ? Quantize(block, shorts) : MemoryMarshal.AsBytes(block));
        }

        if (stream.CanSeek)
        {
            long end = stream.Position;
            stream.Position = start;
            WriteHeader(stream, audio, encoding, end - start - HeaderBytes);
            stream.Position = end;
        }
    }

    private static Span<byte> Quantize(ReadOnlySpan<float> samples, Span<short> shorts)
    {
        for (int index = 0; index < samples.Length; index++)
        {
            shorts[index] = short.CreateSaturating(MathF.Round(samples[index] / PcmDecoder.ShortScale));
        }

        return MemoryMarshal.AsBytes(shorts[..samples.Length]);
    }

    private static void WriteHeader(Stream stream, AudioSource audio, WavEncoding encoding, long dataBytes)
    {
        const int FormatBytes = 16;
        int width = encoding == WavEncoding.Pcm16 ? sizeof(short) : sizeof(float);
        using var writer = new BinaryWriter(stream, System.Text.Encoding.ASCII, leaveOpen: true);
        writer.Write("RIFF"u8);
        writer.Write(uint.CreateSaturating(dataBytes + HeaderBytes - 8));
        writer.Write("WAVEfmt "u8);
        writer.Write(FormatBytes);
        writer.Write(encoding == WavEncoding.Pcm16 ? WavHeader.IntegerTag : WavHeader.FloatTag);
        writer.Write((ushort)audio.Channels);
        writer.Write(audio.SampleRate);
        writer.Write(audio.SampleRate * audio.Channels * width);
        writer.Write((ushort)(audio.Channels * width));
        writer.Write((ushort)(8 * width));
        writer.Write("data"u8);
        writer.Write(uint.CreateSaturating(dataBytes));
    }
}
