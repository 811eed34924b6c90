using Solfa.Formats;

namespace Solfa.Tests;

/// <summary>What phones, cameras and recorders make.</summary>
public sealed class ContainerTests
{
    // The picture outlasts the sound.
    private const string Picture = "-filter_complex color=s=176x144:r=25:d=3";

    // An AMR frame at 4.75 kbit/s is a header byte and 12 more, and lasts 20 ms.
    private static readonly byte[] Amr =
        [.. "#!AMR\n"u8, .. Enumerable.Repeat<byte[]>([4, .. new byte[12]], 50).SelectMany(frame => frame)];

    [Theory]
    [InlineData($"{Picture} -c:v mpeg4 -c:a aac a.mkv")]
    [InlineData($"{Picture} -c:v mpeg4 -c:a aac -movflags frag_keyframe+empty_moov a.mov")]
    [InlineData($"{Picture} -c:v mpeg4 -c:a libmp3lame a.avi")]
    [InlineData($"{Picture} -c:v mpeg2video -c:a ac3 -mpegts_m2ts_mode 1 a.mts")]
    [InlineData($"{Picture} -c:a mp2 a.mpg")]
    [InlineData($"{Picture} a.wmv")]
    [InlineData("-ar 44100 -c:a dca -strict -2 a.dts")]
    [InlineData("-c:a adpcm_ima_qt a.caf")]
    [InlineData("-c:a adpcm_ima_qt a.aifc")]
    public void A_sound_file_is_read_without_a_warning(string output)
    {
        var audio = Decoded.From(Encode(output));

        Assert.Empty(audio.Warnings);
        Assert.Equal(1, audio.Seconds, tolerance: 0.15);
        Assert.Equal(440, MedianHertz(audio), tolerance: 2);
    }

    [Fact]
    public void A_video_that_is_cut_off_or_silent_is_called_so()
    {
        byte[] whole = Encode($"{Picture} -c:v mpeg4 -c:a aac a.mkv"), silent = Encode($"{Picture} -an a.mp4");

        Assert.Contains("cut off", Assert.Single(Decoded.From(whole[..(whole.Length / 2)]).Warnings));
        Assert.Equal("The MP4 file has no sound track.", Assert.Throws<SolfaException>(() => Decoded.From(silent)).Message);
    }

    [Fact]
    public void A_voice_memo_is_read_by_ffmpeg_and_its_codec_is_named_without_it()
    {
        foreach (byte[] memo in (byte[][])[Amr, FFmpegTool.Convert(Amr, "-c copy a.3gp")[0]])
        {
            var input = new ByteReader(new MemoryStream(memo));

            var error = Assert.Throws<SolfaException>(() => CompressedAudio.Open(input, Container.Find(input), () => null));

            Assert.Equal((FailureCause.MissingDecoder, "AMR"), (error.Cause, error.Format));
            Assert.Equal(1, Decoded.From(memo).Seconds, tolerance: 0.05);
        }
    }

    [Theory]
    [InlineData(2_822_400)]
    [InlineData(11_289_600)]
    public void DSD_is_read(int rate)
    {
        const int BlockBytes = 4096;
        OutsideTools.Require(
            rate <= 8 * AudioSource.MaxSampleRate || InstalledFFmpeg.Find() is not null, "ffmpeg is not installed.");
        var bits = new byte[rate / 8 / 4 / BlockBytes * BlockBytes];
        double sum = 0;
        for (int place = 0; place < 8 * bits.Length; place++)
        {
            sum += 0.5 + (0.25 * double.SinPi(880.0 * place / rate));
            bits[place / 8] |= (byte)((int)sum << (place % 8));
            sum -= (int)sum;
        }

        byte[] file =
        [
            .. "DSD "u8, .. Longs(28, 92 + bits.Length, 0), .. "fmt "u8, .. Longs(52), .. Ints(1, 0, 1, 1, rate, 1),
            .. Longs(8 * bits.Length), .. Ints(BlockBytes, 0), .. "data"u8, .. Longs(12 + bits.Length), .. bits,
        ];

        Assert.Equal(440, MedianHertz(Decoded.From(file)), tolerance: 2);

        static IEnumerable<byte> Longs(params long[] values) => values.SelectMany(BitConverter.GetBytes);
        static IEnumerable<byte> Ints(params int[] values) => values.SelectMany(BitConverter.GetBytes);
    }

    [Theory]
    [InlineData(22, 65, "65 channels, but Solfa reads 1 to 64.")]
    [InlineData(24, 768_001, "768001 Hz, but Solfa reads 1000 to 768000 Hz.")]
    public void A_limit_is_named(int offset, int value, string ending)
    {
        byte[] wav = Wav();
        BitConverter.GetBytes(value).AsSpan(0, value > ushort.MaxValue ? 4 : 2).CopyTo(wav.AsSpan(offset));

        Assert.EndsWith(ending, Assert.Throws<SolfaException>(() => Decoded.From(wav)).Message);
    }

    [Fact]
    public void A_header_that_counts_itself_is_no_loss() => Assert.Empty(Decoded.From(Wav()[..^36]).Warnings);

    private static byte[] Encode(string output) => FFmpegTool.Encode(Signals.Sine(440, 1).AsAudio(), output)[0];

    private static byte[] Wav()
    {
        using var wav = new MemoryStream();
        WavFile.Write(wav, Signals.Sine(440, 0.2).AsAudio());
        return wav.ToArray();
    }

    private static double MedianHertz(Decoded audio)
    {
        PitchTrack track = PitchTracker.Track(AudioSource.FromSamples(audio.Samples, audio.SampleRate, audio.Channels));
        return track.Frames[track.Frames.Count / 2].Hertz;
    }
}
