using Solfa.Formats;
using Solfa.Training;

namespace Solfa.Tests;

public sealed class BackingTests
{
    private const int Rate = NoteTake.Rate;

    private static readonly BackingOptions OneThread = new() { MaxThreads = 1 };

    [Fact]
    public void A_real_singer_is_turned_down_under_a_band()
    {
        float[] voice = Corpus.Load(SharedData.Require("corpus/sample/vocadito/vocadito_1.ogg"), Rate)[..(8 * Rate)];
        float[] band = Band(8);
        Augment.Normalize(voice, band.Rms());

        float[] backing = Read(Backing.Of(Signals.Mix(voice, band).AsAudio(Rate), OneThread));

        Assert.InRange(DecibelsBetween(backing, band), -60, -8);
    }

    [Fact]
    public void Synthetic_singers_are_turned_down_under_a_band()
    {
        float[] voice = [.. Enumerable.Range(1, 5).SelectMany(seed => Singer(2, seed))], band = Band(10);
        Augment.Normalize(voice, band.Rms());

        float[] backing = Read(Backing.Of(Signals.Mix(voice, band).AsAudio(Rate), OneThread));

        Assert.InRange(DecibelsBetween(backing, band), -60, -3);
    }

    [Fact]
    public void An_instrumental_passes_almost_unchanged()
    {
        float[] band = Band(5);

        Assert.InRange(DecibelsBetween(Read(Backing.Of(band.AsAudio(Rate), OneThread)), band), -200, -25);
    }

    [Theory]
    [InlineData(8000, 1, 12_345)]
    [InlineData(11_025, 2, 9999)]
    [InlineData(44_100, 2, 30_001)]
    [InlineData(47_999, 1, 30_000)]
    [InlineData(96_000, 6, 40_000)]
    public void What_is_masked_stays_in_time_and_in_its_channel(int rate, int channels, int frames)
    {
        // To this model everything is a voice.
        var model = new VoiceModel();
        Array.Fill(model.Mask.Biases, 20);
        float[] sound = [.. Enumerable.Range(0, frames * channels).Select(index => Chirp(index / channels, index % channels))];
        var separator = new VoiceSeparator(model, rate, channels, maxThreads: 1);

        float[] voice = Read(new RemixedSource(sound.AsAudio(rate, channels), separator, bandGain: 0, voiceGain: 1, null));

        Assert.Equal(sound.Length, voice.Length);
        Assert.InRange(DecibelsBetween(voice, sound), -200, -35);

        float Chirp(int frame, int channel) =>
            float.SinPi((float)frame / frames)
                * (float)double.SinPi(2.0 * frame / rate * (300 + (400.0 * frame / frames))) / (1 + channel);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    [InlineData(300)]
    public void The_shortest_recordings_keep_their_length(int samples) =>
        Assert.Equal(new float[samples], Read(Backing.Of(new float[samples].AsAudio(Rate), OneThread)));

    [Fact]
    public void Backing_and_voice_add_up_to_the_recording_and_the_level_keeps_a_share()
    {
        float[] song = Signals.Mix(Singer(2).Gain(-10), Band(2));

        float[] backing = Read(Backing.Of(song.AsAudio(Rate), OneThread)), voice = Read(Backing.VoiceOf(song.AsAudio(Rate)));
        float[] guided = Read(Backing.Of(song.AsAudio(Rate), OneThread with { VoiceLevel = 0.1 }));

        Assert.InRange(DecibelsBetween(Signals.Mix(backing, voice), song), -200, -100);
        Assert.InRange(DecibelsBetween(Signals.Mix(backing, voice.Gain(-20)), guided), -200, -100);
    }

    [Fact]
    public void The_result_depends_on_neither_threads_nor_the_size_of_reads()
    {
        float[] song = Signals.Mix(Singer(2), Band(2));

        Assert.Equal(
            Read(Backing.Of(song.AsAudio(Rate), OneThread)),
            Read(Backing.Of(song.AsAudio(Rate), new BackingOptions { MaxThreads = 3 }), blockSize: 7));
    }

    [Fact]
    public void It_reads_only_a_little_ahead_and_then_does_not_allocate()
    {
        var recording = new CountedSource(Band(20));
        using AudioSource backing = Backing.Of(recording, OneThread);
        var block = new float[Rate / 10];
        void ReadTwoSeconds()
        {
            for (int samples = 0; samples < 2 * Rate; samples += backing.Read(block))
            {
            }
        }

        ReadTwoSeconds();

        Assert.InRange(recording.Samples, 2 * Rate, 8 * Rate);
        Assert.Equal(0, Allocations.Of(ReadTwoSeconds));
    }

    [Fact]
    public void The_stereo_image_spares_what_lies_beside_a_central_voice()
    {
        var image = new StereoImage(bins: 1, hopSeconds: 0.02);
        for (int frame = 0; frame < 50; frame++)
        {
            Assert.Equal((1, 1), VoiceIn(left: 1, right: 1, share: 1));
        }

        // A guitar at the left, which the network half takes for the singer.
        (float left, float right) = VoiceIn(left: 1, right: 0, share: 0.5f);

        Assert.InRange(left, 0, 0.26);
        Assert.Equal(left, right, 0.01);

        (float, float) VoiceIn(float left, float right, float share)
        {
            (float[] lefts, float[] rights) = ([left], [right]);
            image.KeepVoice([share], lefts, [0], rights, [0]);
            return (lefts[0], rights[0]);
        }
    }

    [Fact]
    public void Invalid_samples_are_silenced_with_a_warning()
    {
        float[] song = Band(1);
        song[100] = float.NaN;
        using AudioSource backing = Backing.Of(song.AsAudio(Rate), OneThread);

        Assert.All(Read(backing), sample => Assert.True(float.IsFinite(sample)));
        Assert.Contains("not valid numbers", Assert.Single(backing.Warnings), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("100%")]
    [InlineData("100")]
    [InlineData("1")]
    public void The_verb_at_full_level_writes_the_recording_as_it_was(string level)
    {
        using var folder = new TempFolder();
        string song = folder.WriteWav("song.wav", Singer(0.5).Gain(-20), Rate);

        CliRun run = CliRun.Of("backing", song, "--level", level, "-o", folder["out.wav"], "--json");

        Assert.Equal(Rate, run.Json.GetProperty("sample_rate").GetInt32());
        Assert.Equal(Read(AudioFile.Open(song)), Read(AudioFile.Open(folder["out.wav"])));
    }

    [Theory]
    [InlineData("", "-o karaoke.wav")]
    [InlineData("-o OUT.mp3", ".wav")]
    [InlineData("-o OUT.wav --level 101", "from 0% to 100%")]
    [InlineData("-o OUT.wav --level 0.2 --voice", "does not go with --voice")]
    public void Wrong_usage_is_explained(string options, string explanation)
    {
        using var folder = new TempFolder();
        IEnumerable<string> words = options.Split(' ', StringSplitOptions.RemoveEmptyEntries)
            .Select(word => word.StartsWith("OUT", StringComparison.Ordinal) ? folder[word] : word);

        CliRun run = CliRun.Of(["backing", folder.WriteWav("song.wav", Signals.Silence(0.1)), .. words]);

        Assert.Equal(2, run.Status);
        Assert.Contains(explanation, run.Error, StringComparison.Ordinal);
    }

    /// <summary>The note model's synthetic singer, whom this model never heard.</summary>
    private static float[] Singer(double seconds, int seed = 1)
    {
        float[] voice = new SyntheticSinger(new Random(seed)).Sing(seconds).Samples[..(int)(seconds * Rate)];
        Augment.Normalize(voice, 0.1);
        return voice;
    }

    private static float[] Band(double seconds)
    {
        int[][] chords = [[43, 55, 59, 62], [38, 54, 57, 62], [40, 55, 59, 64], [36, 55, 60, 64]];
        IEnumerable<Sound> notes =
            from stroke in Enumerable.Range(0, (int)(2 * seconds))
            from key in chords[stroke / 2 % chords.Length]
            select Piano.Strike(stroke / 2.0, 0.45, new Pitch(key).ToHertz(), 0.1);
        return Read(new Mixer([.. notes], seconds, Rate))[..(int)(seconds * Rate)];
    }

    private static float[] Read(AudioSource audio, int blockSize = 6000)
    {
        List<float> samples = [];
        var block = new float[blockSize];
        for (int count; (count = audio.Read(block)) > 0;)
        {
            samples.AddRange(block.AsSpan(0, count));
        }

        return [.. samples];
    }

    /// <summary>The level of the difference against the wanted sound's.</summary>
    private static double DecibelsBetween(float[] sound, float[] wanted) =>
        Decibels.FromAmplitude(sound.Zip(wanted, (one, other) => one - other).ToArray().Rms() / wanted.Rms());

    private sealed class CountedSource(float[] samples) : AudioSource(Rate, channels: 1)
    {
        public int Samples { get; private set; }

        public override int Read(Span<float> buffer)
        {
            int count = Math.Min(buffer.Length, samples.Length - Samples);
            samples.AsSpan(Samples, count).CopyTo(buffer);
            Samples += count;
            return count;
        }
    }
}
