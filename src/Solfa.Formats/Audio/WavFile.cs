using System.Diagnostics.CodeAnalysis;
using System.Runtime.InteropServices;

namespace Solfa.Formats;

/// <summary>How <see cref="WavFile"/> stores each sample.</summary>
public enum WavEncoding
{
    /// <summary>16-bit integers, which every program plays. Samples beyond full scale are clipped.</summary>
    Pcm16,

    /// <summary>32-bit floating point, which keeps every sample as it is.</summary>
    [SuppressMessage("Naming", "CA1720", Justification = "It is what audio programs call the format.")]
    Float32,
}

/// <summary>Writes WAV files.</summary>
public static class WavFile
{
    private const int BlockFrames = 8192;
    private const long UnknownFrames = uint.MaxValue;

    /// <summary>
    /// Writes all of the audio and leaves the stream open. If the stream cannot seek, or passes 4 GB, the header leaves the
    /// length open, as streaming programs do.
    /// </summary>
    /// <exception cref="SolfaException">The audio is damaged beyond use.</exception>
    public static void Write(
        Stream stream, AudioSource audio, WavEncoding encoding = WavEncoding.Pcm16, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(stream);
        ArgumentNullException.ThrowIfNull(audio);
        if (!Enum.IsDefined(encoding))
        {
            throw new ArgumentOutOfRangeException(nameof(encoding));
        }

        long start = stream.CanSeek ? stream.Position : 0;
        WriteHeader(stream, audio, encoding, UnknownFrames);
        var samples = new float[BlockFrames * audio.Channels];
        var shorts = new short[samples.Length];
        long frames = 0;
        for (int count; (count = audio.Read(samples)) > 0; frames += count / audio.Channels)
        {
            cancellationToken.ThrowIfCancellationRequested();
            Span<float> block = samples.AsSpan(0, count);
            stream.Write(encoding == WavEncoding.Pcm16 ? Quantize(block, shorts) : MemoryMarshal.AsBytes(block));
        }

        if (stream.CanSeek)
        {
            long end = stream.Position;
            stream.Position = start;
            WriteHeader(stream, audio, encoding, frames);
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

    private static void WriteHeader(Stream stream, AudioSource audio, WavEncoding encoding, long frames)
    {
        // Every coding but integers has a longer format chunk, and a chunk that counts its frames.
        bool isFloat = encoding != WavEncoding.Pcm16;
        (int width, int formatBytes, int headerBytes) = isFloat ? (sizeof(float), 18, 58) : (sizeof(short), 16, 44);
        long dataBytes = frames * audio.Channels * width;
        using var writer = new BinaryWriter(stream, System.Text.Encoding.ASCII, leaveOpen: true);
        writer.Write("RIFF"u8);
        writer.Write(uint.CreateSaturating(dataBytes + headerBytes - 8));
        writer.Write("WAVEfmt "u8);
        writer.Write(formatBytes);
        writer.Write(isFloat ? WavHeader.FloatTag : WavHeader.IntegerTag);
        writer.Write((ushort)audio.Channels);
        writer.Write(audio.SampleRate);
        writer.Write(audio.SampleRate * audio.Channels * width);
        writer.Write((ushort)(audio.Channels * width));
        writer.Write((ushort)(8 * width));
        if (isFloat)
        {
            writer.Write((ushort)0);
            writer.Write("fact"u8);
            writer.Write(sizeof(uint));
            writer.Write(uint.CreateSaturating(frames));
        }

        writer.Write("data"u8);
        writer.Write(uint.CreateSaturating(dataBytes));
    }
}
