using System.Buffers.Binary;
using Solfa.Formats;

namespace Solfa.Tests;

public class WavTests
{
    private const int DataSizeOffset = 40;

    private static readonly float[] Stereo = Signals.Interleave(Signals.Sine(220, 0.5), Signals.Sine(330, 0.5));

    [Theory]
    [InlineData(WavEncoding.Pcm16, 1.0 / 65_536)]
    [InlineData(WavEncoding.Float32, 0)]
    public void What_is_written_reads_back(WavEncoding encoding, double tolerance)
    {
        var audio = Decoded.From(Wav(Stereo, 2, encoding));

        Assert.Equal((Signals.Rate, 2, Stereo.Length), (audio.SampleRate, audio.Channels, audio.Samples.Length));
        Assert.InRange(Stereo.Zip(audio.Samples).Max(pair => Math.Abs(pair.First - pair.Second)), 0, tolerance);
        Assert.Empty(audio.Warnings);
    }

    [Fact]
    public void Loud_samples_are_clipped_and_NaN_is_silence() =>
        Assert.Equal([32_767f / 32_768, -1, 0], Decoded.From(Wav([3, -3, float.NaN])).Samples);

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    [InlineData(7)]
    public void Tiny_clips_keep_their_length(int length) =>
        Assert.Equal(length, Decoded.From(Wav(new float[length])).Samples.Length);

    [Theory]
    [InlineData(0u)]
    [InlineData(0x7FFF_F000u)]
    [InlineData(uint.MaxValue)]
    public void A_header_that_leaves_the_size_open_is_read_to_the_end(uint size)
    {
        byte[] file = Patched(Patched(Wav(Stereo, 2), DataSizeOffset, size), 4, size);

        Assert.All([Decoded.From(file), Decoded.From(AudioFile.Open(new TrickleStream(file)))], audio =>
        {
            Assert.Equal(0.5, audio.Seconds);
            Assert.Empty(audio.Warnings);
        });
    }

    [Fact]
    public void Big_endian_RIFX_is_not_garbled()
    {
        byte[] file = Wav(Stereo, 2);
        byte[] swapped = [.. "RIFX"u8, .. file[4..]];
        (int, int)[] fields = [(4, 4), (16, 4), (20, 2), (22, 2), (24, 4), (28, 4), (32, 2), (34, 2), (40, 4)];
        foreach ((int start, int length) in fields.Concat(Stereo.Select((_, index) => (44 + (2 * index), 2))))
        {
            Array.Reverse(swapped, start, length);
        }

        Assert.Equal(Decoded.From(file).Samples, Decoded.From(swapped).Samples);
    }

    [Fact]
    public void The_format_may_follow_the_audio_and_an_odd_chunk_may_lack_its_padding()
    {
        byte[] file = Wav(Stereo, 2);
        byte[] shuffled = [.. file[..12], .. "note\x01\0\0\0x"u8, .. file[36..], .. file[12..36]];

        Assert.Equal(Decoded.From(file).Samples, Decoded.From(shuffled).Samples);
    }

    [Fact]
    public void A_cut_off_file_gives_what_it_has()
    {
        var audio = Decoded.From(Wav(Stereo, 2)[..(44 + Signals.Rate + 3)]);

        Assert.Equal(0.25, audio.Seconds);
        Assert.Equal(["The recording is cut off after 0.25 s; what is there was read."], audio.Warnings);
    }

    [Theory]
    [InlineData(16, 0xFFFF_FFF0u, "an impossible size of 4294967280 bytes")]
    [InlineData(20, 1u, "0 channels")]
    [InlineData(24, 4_000_000_000u, "a sample rate of 4000000000 Hz")]
    [InlineData(24, 0u, "a sample rate of 0 Hz")]
    [InlineData(32, 0x1000_0004u, "4096-bit samples")]
    public void An_absurd_header_is_refused_on_opening(int offset, uint value, string claim) => Assert.Equal(
        $"The WAV file is damaged: its header claims {claim}.",
        Assert.Throws<SolfaException>(() => AudioFile.Open(new MemoryStream(Patched(Wav(Stereo, 2), offset, value)))).Message);

    [Fact]
    public void The_size_of_a_read_changes_nothing()
    {
        byte[] file = Wav(Stereo, 2);

        var trickled = Decoded.From(AudioFile.Open(new TrickleStream(file)), bufferLength: 3);

        Assert.Equal(Decoded.From(file).Samples, trickled.Samples);
    }

    internal static byte[] Wav(float[] samples, int channels = 1, WavEncoding encoding = WavEncoding.Pcm16)
    {
        using var stream = new MemoryStream();
        WavFile.Write(stream, samples.AsAudio(channels: channels), encoding);
        return stream.ToArray();
    }

    private static byte[] Patched(byte[] file, int offset, uint value)
    {
        BinaryPrimitives.WriteUInt32LittleEndian(file.AsSpan(offset), value);
        return file;
    }
}
