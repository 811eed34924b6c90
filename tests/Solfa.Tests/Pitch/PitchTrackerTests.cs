namespace Solfa.Tests;

public class PitchTrackerTests
{
    private static readonly float[] Phrase =
        Signals.Glide(seconds => seconds < 0.3 ? 220 : 294 + (6 * Math.Sin(35 * seconds)), 0.7, Signals.Bright());

    [Fact]
    public void A_low_E_with_a_weak_fundamental_is_E2() =>
        Track(Signals.Partials(82.41, 1, [0.03, 0.3, 0.2, 0.12, 0.08, 0.05])).AssertHolds(82.41, 0.1, 0.9, cents: 2);

    [Fact]
    public void A_weak_fundamental_under_a_lone_second_partial_still_counts() =>
        Track(Signals.Partials(82.41, 1, [0.04, 0.4, 0.1])).AssertHolds(82.41, 0.1, 0.9, cents: 2);

    [Fact]
    public void Partials_two_to_six_of_G3_are_G3() =>
        Track(Signals.Partials(196, 1, [0, 0.15, 0.15, 0.15, 0.15, 0.15])).AssertHolds(196, 0.1, 0.9, cents: 2);

    [Fact]
    public void A_plain_G4_is_G4() => Track(Signals.Sine(392, 1)).AssertHolds(392, 0.1, 0.9, cents: 2);

    [Theory]
    [InlineData(82.41, 2.2, 0.9)]
    [InlineData(110, 0.8, 2.5)]
    [InlineData(329.63, 2.2, 0.9)]
    public void A_plucked_note_keeps_its_octave_as_it_dies(double hertz, double fundamentalDecay, double secondDecay)
    {
        float[] pluck = Signals.Mix([.. Enumerable.Range(1, 8).Select(partial =>
        {
            double decay = partial switch { 1 => fundamentalDecay, 2 => secondDecay, _ => 0.6 * partial };
            return Signals.Sine(partial * hertz, 3, amplitude: 0.3 / partial)
                .Select((sample, index) => (float)(sample * Math.Exp(-decay * index / Signals.Rate))).ToArray();
        })]);

        PitchTrack track = Track(pluck);

        track.AssertHolds(hertz, 0.1, 2, cents: 5);
        Assert.All(track.Between(2, 2.9).Where(frame => frame.IsPitched), frame =>
            Assert.Equal(hertz, frame.Hertz, 0.01 * hertz));
    }

    [Theory]
    [InlineData(8_000)]
    [InlineData(11_025)]
    [InlineData(16_000)]
    [InlineData(22_050)]
    [InlineData(44_100)]
    [InlineData(48_000)]
    [InlineData(96_000)]
    [InlineData(192_000)]
    public void Steady_tones_are_within_two_cents_from_E1_to_C7(int rate)
    {
        const int Steps = 15;
        foreach (double hertz in Enumerable.Range(0, Steps + 1).Select(step => 41.2 * Math.Pow(2093 / 41.2, 1.0 * step / Steps)))
        {
            PitchTracker.Track(Signals.Sine(hertz, 0.4, rate).AsAudio(rate)).AssertHolds(hertz, 0.15, 0.3, cents: 2);
            PitchTracker.Track(Signals.Partials(hertz, 0.4, Signals.Bright(6), rate).AsAudio(rate))
                .AssertHolds(hertz, 0.15, 0.3, cents: 2);
        }
    }

    [Theory]
    [InlineData(30.87)]
    [InlineData(4186.01)]
    public void The_range_reaches_B0_and_C8(double hertz) =>
        Track(Signals.Partials(hertz, 1, Signals.Bright())).AssertHolds(hertz, 0.2, 0.8, cents: 5);

    [Theory]
    [MemberData(nameof(NonMusic.Kinds), MemberType = typeof(NonMusic))]
    public void What_is_not_music_has_no_pitch(string kind)
    {
        foreach (PitchMethod method in Enum.GetValues<PitchMethod>())
        {
            Track(NonMusic.Make(kind), method).AssertUnpitched();
        }
    }

    [Fact]
    public void A_quiet_G1_is_not_taken_for_hum() =>
        Track(Signals.Partials(49, 1, Signals.Bright()).Gain(-40)).AssertHolds(49, 0.2, 0.8, cents: 2);

    [Fact]
    public void Forty_decibels_less_changes_nothing() =>
        Assert.Equal(Track(Phrase).Frames, Track(Phrase.Gain(-40)).Frames, (loud, quiet) =>
            Math.Abs(loud.Hertz - quiet.Hertz) < 0.01);

    [Fact]
    public void A_note_starts_and_ends_on_time()
    {
        PitchFrame[] pitched =
            [.. Track([.. Signals.Silence(0.5), .. Phrase, .. Signals.Silence(0.5)]).Frames.Where(frame => frame.IsPitched)];

        Assert.Equal(0.5, pitched[0].Seconds, 0.025);
        Assert.Equal(1.2, pitched[^1].Seconds, 0.025);
    }

    [Theory]
    [InlineData(0, 0)]
    [InlineData(1, 1)]
    [InlineData(7, 1)]
    [InlineData(2205, 5)]
    public void A_tiny_clip_has_a_frame_for_every_ten_milliseconds(int samples, int frames)
    {
        foreach (PitchMethod method in Enum.GetValues<PitchMethod>())
        {
            Assert.Equal(frames, Track(Phrase[..samples], method).Frames.Count);
        }
    }

    [Fact]
    public void Invalid_samples_do_not_poison_the_rest()
    {
        float[] samples = Signals.Sine(440, 1);
        (samples[10_000], samples[10_001], samples[10_002]) = (float.NaN, float.PositiveInfinity, float.MaxValue);
        AudioSource audio = samples.AsAudio();

        PitchTracker.Track(audio).AssertHolds(440, 0.3, 0.9, cents: 2);

        Assert.Contains("not valid numbers", Assert.Single(audio.Warnings), StringComparison.Ordinal);
        Assert.Equal(440, new PitchTracker(Signals.Rate).Write(samples)[^1].Hertz, 0.5);
    }

    [Theory]
    [InlineData(PitchMethod.Default, 1)]
    [InlineData(PitchMethod.Default, 128)]
    [InlineData(PitchMethod.Default, 441)]
    [InlineData(PitchMethod.Default, 0)]
    [InlineData(PitchMethod.FirstPeak, 0)]
    public void A_live_stream_in_any_blocks_gives_the_frames_of_the_whole(PitchMethod method, int blockSize)
    {
        var tracker = new PitchTracker(Signals.Rate, new PitchOptions { Method = method });
        var frames = new List<PitchFrame>();

        Phrase.WriteInBlocks(blockSize, block => frames.AddRange(tracker.Write(block)));
        frames.AddRange(tracker.Finish());

        Assert.Equal(Track(Phrase, method).Frames, frames);
        Assert.Throws<InvalidOperationException>(() => tracker.Write(Phrase));
    }

    [Fact]
    public void Live_frames_come_within_seventy_five_milliseconds_and_without_allocating()
    {
        var tracker = new PitchTracker(Signals.Rate);

        Assert.InRange(0.7 - tracker.Write(Phrase)[^1].Seconds, 0, 0.075);
        Assert.Equal(0, Allocations.Of(() =>
        {
            for (int start = 0; start < Phrase.Length; start += 441)
            {
                tracker.Write(Phrase.AsSpan(start, 441));
            }
        }));
    }

    [Theory]
    [InlineData(PitchMethod.StrongestPeak, 523.26)]
    [InlineData(PitchMethod.FirstPeak, 261.63)]
    public void The_published_methods_pick_their_peak_within_a_hertz(PitchMethod method, double expectedHertz) =>
        Track(Signals.Partials(261.63, 1, [0.1, 0.4, 0.2]), method).AssertHolds(expectedHertz, 0.1, 0.9, cents: 3);

    private static PitchTrack Track(float[] samples, PitchMethod method = PitchMethod.Default) =>
        PitchTracker.Track(samples.AsAudio(), new PitchOptions { Method = method });
}
