using System.Numerics.Tensors;
using Solfa.Formats;

namespace Solfa.Tests;

public class EncodedAudioTests
{
    private const double Seconds = 1.2;

    private static readonly string[] Outputs =
    [
        "-c:a pcm_u8 u8.wav", "-c:a pcm_s24le s24.wav", "-c:a pcm_s32le s32.wav", "-c:a pcm_f64le f64.wav",
        "-rf64 always rf64.wav", "-c:a pcm_alaw alaw.wav", "-c:a pcm_mulaw mulaw.wav", "-c:a adpcm_ima_wav ima.wav",
        "-c:a adpcm_ms ms.wav", "-c:a libmp3lame mp3.wav",
        "s16.aiff", "-c:a pcm_s24be s24.aiff", "-c:a pcm_f32be f32.aiff", "-c:a pcm_s16le sowt.aiff",
        "a.flac", "a.mp3", "-write_xing 0 bare.mp3", "-ar 8000 -write_xing 0 low.mp3", "a.mp2", "a.ogg", "a.opus", "a.aac",
        "a.m4a", "-c:a alac alac.m4a", "a.webm", "a.caf", "a.au", "a.w64", "a.wv", "-ar 192000 high.flac",
    ];

    private static readonly string[] MonoOutputs =
        ["-ac 1 -t 0.4 mono.mp3", "-ac 1 -t 0.4 mono.aac", "-ac 1 -t 0.4 mono.ogg", "-ac 1 -t 0.4 mono.flac"];

    // A sweep is like itself only when it is lined up.
    private static readonly float[] Sweep = Signals.Glide(time => 200 + (1000 * time), Seconds, [0.4]);

    private static readonly Lazy<Dictionary<string, byte[]>> Files = new(() =>
    {
        string[] outputs = [.. Outputs, .. MonoOutputs];
        AudioSource stereo = Signals.Interleave(Sweep, Sweep.Gain(-6)).AsAudio(channels: 2);
        return outputs.Select(FFmpegTool.NameIn).Zip(FFmpegTool.Encode(stereo, outputs)).ToDictionary();
    });

    public static TheoryData<string> Names => [.. Outputs.Select(FFmpegTool.NameIn)];

    [Theory]
    [MemberData(nameof(Names))]
    public void Every_format_lines_up_with_its_source_within_a_sample(string name)
    {
        const int Rate = 8000;
        float[] expected = Pipeline.ReadAll(Sweep.AsAudio(), Rate)[1000..5000];
        using AudioSource audio = AudioFile.Open(new MemoryStream(Files.Value[name]));

        float[] mono = Pipeline.ReadAll(audio, Rate);

        int lag = Enumerable.Range(-800, 1600)
            .MaxBy(lag => TensorPrimitives.Dot(expected, mono.AsSpan(1000 + lag, expected.Length)));
        Assert.InRange(lag, -1, 1);
        Assert.InRange(TensorPrimitives.CosineSimilarity(expected, mono.AsSpan(1000 + lag, expected.Length)), 0.97, 1.001);
        Assert.Equal(0.75, mono[1000..5000].Rms() / expected.Rms(), 0.05);
        Assert.InRange((double)mono.Length / Rate, Seconds - 0.01, Seconds + 0.1);
        Assert.Empty(audio.Warnings);
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void A_pipe_gives_the_same_samples_as_a_file(string name) => Assert.True(
        Decoded.From(Files.Value[name]).Samples
            .SequenceEqual(Decoded.From(AudioFile.Open(new TrickleStream(Files.Value[name]))).Samples));

    [Theory]
    [InlineData("s16.aiff")]
    [InlineData("ima.wav")]
    [InlineData("a.flac")]
    [InlineData("a.mp3")]
    [InlineData("bare.mp3")]
    [InlineData("a.aac")]
    [InlineData("a.opus")]
    [InlineData("a.webm")]
    public void A_cut_off_file_gives_what_it_has_with_a_warning(string name)
    {
        byte[] file = Files.Value[name];

        var audio = Decoded.From(file[..(file.Length * 87 / 100)]);

        Assert.InRange(audio.Seconds, 0.8, 1.15);
        Assert.Contains("cut off", Assert.Single(audio.Warnings));
    }

    [Theory]
    [InlineData("a.flac")]
    [InlineData("a.mp3")]
    public void A_tag_after_the_audio_is_no_damage(string name) =>
        Assert.Empty(Decoded.From([.. Files.Value[name], .. "TAG"u8, .. new byte[125]]).Warnings);

    [Fact]
    public void An_MP3_that_is_cut_between_two_frames_is_noticed_too()
    {
        byte[] file = Files.Value["a.mp3"];
        int cut = Enumerable.Range(file.Length / 2, 1000)
            .First(offset => MpegFrame.ParseRun(file.AsSpan(offset), count: 3) is not null);

        Assert.Contains("cut off", Assert.Single(Decoded.From(file[..cut]).Warnings));
    }

    [Theory]
    [InlineData("a.flac")]
    [InlineData("a.mp3")]
    [InlineData("a.aac")]
    [InlineData("a.m4a")]
    public void Reading_goes_on_past_damage_with_a_warning(string name)
    {
        byte[] file = [.. Files.Value[name]];
        Array.Clear(file, file.Length / 2, file.Length / 10);

        var audio = Decoded.From(file);

        Assert.InRange(audio.Seconds, 0.8, Seconds);
        Assert.Contains("damaged", Assert.Single(audio.Warnings));
    }

    [Theory]
    [InlineData("a.mp3", "mono.mp3")]
    [InlineData("mono.mp3", "a.mp3")]
    [InlineData("a.aac", "mono.aac")]
    [InlineData("a.ogg", "mono.ogg")]
    [InlineData("a.flac", "mono.flac")]
    public void Joined_files_whose_channels_differ_give_a_warning_and_no_crash(string first, string second)
    {
        var audio = Decoded.From([.. Files.Value[first], .. Files.Value[second]]);

        Assert.Equal(2, audio.Channels);
        Assert.Equal(Seconds, audio.Seconds, 0.1);
        Assert.Contains("joins recordings", Assert.Single(audio.Warnings));
    }

    [Fact]
    public void Mono_after_stereo_within_MP4_or_Matroska_is_heard_in_both_channels()
    {
        byte[] joined = [.. Files.Value["bare.mp3"], .. Files.Value["mono.mp3"]];

        Assert.All(FFmpegTool.Convert(joined, "-c copy a.mp4", "-c copy a.mka").Select(Decoded.From), audio =>
        {
            float[] ending = audio.Samples[^16_000..^8000];
            Assert.Equal(Seconds + 0.4, audio.Seconds, 0.15);
            Assert.InRange(ending.Rms(), 0.1, 0.4);
            Assert.All(ending.Chunk(2), frame => Assert.Equal(frame[0], frame[1]));
        });
    }

    [Fact]
    public void Another_rate_within_Matroska_is_left_out_rather_than_heard_at_the_wrong_pitch()
    {
        byte[] joined = [.. Files.Value["bare.mp3"], .. Files.Value["low.mp3"]];

        var audio = Decoded.From(FFmpegTool.Convert(joined, "-c copy a.mka")[0]);

        Assert.InRange(audio.Seconds, Seconds - 0.2, Seconds + 0.1);
        Assert.Contains("joins recordings", Assert.Single(audio.Warnings));
    }

    [Theory]
    [InlineData("a.mp3")]
    [InlineData("a.m4a")]
    [InlineData("s16.aiff")]
    public void A_file_is_not_taken_for_raw_samples(string name) =>
        Assert.Throws<SolfaException>(() => LiveAudio.OpenRaw(new MemoryStream(Files.Value[name]), RawFormat.S16le, 8000, 1));

    [Fact]
    public void More_than_eight_compressed_channels_need_the_ffmpeg_program()
    {
        byte[] file = FFmpegTool.Encode(new float[9 * 4000].AsAudio(channels: 9), "-c:a libvorbis a.ogg")[0];
        var input = new ByteReader(new MemoryStream(file));

        var error = Assert.Throws<SolfaException>(() => CompressedAudio.Open(input, Container.Find(input), () => null));

        Assert.Contains("9 channels", error.Message);
        Assert.Equal(9, Decoded.From(file).Channels);
    }

    [Theory]
    [InlineData("a.mp3")]
    [InlineData("a.ogg")]
    public void Joined_files_of_one_kind_are_read_whole(string name)
    {
        var audio = Decoded.From([.. Files.Value[name], .. Files.Value[name]]);

        Assert.Equal(2 * Seconds, audio.Seconds, 0.15);
        Assert.Empty(audio.Warnings);
    }

    [Theory]
    [InlineData("rf64.wav")]
    [InlineData("s24.wav")]
    [InlineData("ima.wav")]
    [InlineData("ms.wav")]
    [InlineData("f32.aiff")]
    public void A_mutated_header_gives_audio_or_a_refusal(string name) =>
        Mutations.AssertReadOrRefused(Files.Value[name][..6000], rounds: 400, file => Decoded.From(file), reach: 120);

    [Theory]
    [InlineData("a.mp3")]
    [InlineData("a.aac")]
    [InlineData("a.ogg")]
    [InlineData("a.flac")]
    [InlineData("a.m4a")]
    [InlineData("a.webm")]
    public void A_mutated_compressed_file_gives_audio_or_a_refusal(string name) =>
        Mutations.AssertReadOrRefused(Files.Value[name], rounds: 25, file => Decoded.From(file));
}
