namespace Solfa.Tests;

public class NoteTimbreTests
{
    private static NoteTimbre Describe(float[] samples, int rate = Signals.Rate) =>
        Assert.IsType<NoteTimbre>(Timbre.Describe(samples.AsAudio(rate)).Note);

    [Theory]
    [InlineData(55)]
    [InlineData(261.63)]
    [InlineData(1567.98)]
    public void Pitch_and_overtone_ratios_are_those_of_the_signal(double hertz)
    {
        double[] amplitudes = [0.1, 0.25, 0.05, 0, 0.02, 0.1, 0.01, 0, 0, 0.03];

        NoteTimbre note = Describe(Signals.Partials(hertz, 1.5, amplitudes));

        Assert.Equal(0, 1200 * Math.Log2(note.Hertz / hertz), 1.0);
        Assert.Equal(amplitudes[1..].Select(amplitude => amplitude / 0.1), note.OvertoneRatios, (a, b) => Math.Abs(a - b) < 0.01);
        Assert.Equal(0, note.Inharmonicity!.Value, 2e-6);
        Assert.Null(note.Vibrato);
    }

    [Theory]
    [InlineData(0.02, 0.1, 0.5, 0.3)]
    [InlineData(0.3, 0.2, 0.7, 0.1)]
    public void The_envelope_is_the_one_that_shaped_the_note(double attack, double decay, double sustain, double release)
    {
        const double Start = 0.25, ReleaseStart = 1.6;
        float[] samples = Signals.Sine(440, 2.2).Shaped(
            (Start, 0),
            (Start + attack, 1),
            (Start + attack + decay, sustain),
            (ReleaseStart, sustain),
            (ReleaseStart + release, 0));

        Envelope envelope = Describe(samples).Envelope;

        Assert.Equal(Start, envelope.StartSeconds, 0.003);
        Assert.Equal(attack, envelope.AttackSeconds, 0.05 * attack);
        Assert.Equal(0.5 / attack, envelope.AttackSlopePerSecond, 0.025 / attack);
        Assert.Equal(decay, envelope.DecaySeconds, 0.05 * decay);
        Assert.Equal(sustain, envelope.SustainLevel, 0.02);
        Assert.Equal(ReleaseStart - Start - attack - decay, envelope.SustainSeconds, 0.01);
        Assert.Equal(release, envelope.ReleaseSeconds, 0.05 * release);
    }

    [Fact]
    public void A_later_swell_is_not_part_of_the_attack()
    {
        Envelope envelope = Describe(Signals.Sine(440, 2).Shaped((0.1, 0), (0.15, 0.6), (1.9, 1), (2, 0))).Envelope;

        Assert.Equal(0.05, envelope.AttackSeconds, 0.005);
        Assert.Equal(0, envelope.DecaySeconds);
        Assert.InRange(envelope.SustainLevel, 1.2, 1.4);
    }

    [Theory]
    [InlineData(110, 0.0001)]
    [InlineData(262, 0.0004)]
    [InlineData(880, 0.002)]
    public void A_struck_string_shows_its_stiffness_and_dies_away(double hertz, double stiffness)
    {
        NoteTimbre note = Describe(TestNotes.Struck(hertz, stiffness));

        Assert.Equal(stiffness, note.Inharmonicity!.Value, 0.05 * stiffness);
        Assert.Equal(0.1, note.OvertoneRatios[^1], 0.005);
        Assert.InRange(note.Envelope.AttackSeconds, 0, 0.012);
        Assert.Equal(0.3 * Math.Log(10) / 0.9, note.Envelope.DecaySeconds, 0.04);
        Assert.Equal((0, 0), (note.Envelope.SustainLevel, note.Envelope.ReleaseSeconds));
    }

    [Theory]
    [InlineData(4, 10)]
    [InlineData(5.5, 40)]
    [InlineData(7, 90)]
    public void Vibrato_has_its_rate_and_extent_and_does_not_weaken_overtones(double rateHertz, double extentCents)
    {
        NoteTimbre note = Describe(Signals.Glide(
            seconds => 330 * double.Exp2(extentCents * double.SinPi(2 * rateHertz * seconds) / 1200), 2, Signals.Bright()));

        Assert.Equal(rateHertz, note.Vibrato!.Value.RateHertz, 0.1);
        Assert.Equal(extentCents, note.Vibrato!.Value.ExtentCents, 0.1 * extentCents);
        Assert.Equal(1 / 3.0, note.OvertoneRatios[1], 0.02);
    }

    [Fact]
    public void Partials_that_swell_with_the_vibrato_do_not_seem_stretched()
    {
        float[] Tone(double[] amplitudes) =>
            Signals.Glide(seconds => 440 * double.Exp2(double.SinPi(10 * seconds) / 60), 1.6, amplitudes);
        float[] upper = [.. Tone([0, 0, 0, 0.05, 0.05, 0.05])
            .Select((sample, index) => sample * (float)(1 + (0.8 * double.SinPi(10.0 * index / Signals.Rate))))];

        Assert.InRange(Describe(Signals.Mix(Tone([0.2, 0.1, 0.1]), upper)).Inharmonicity!.Value, 0, 0.0001);
    }

    [Fact]
    public void A_sine_has_too_few_partials_for_an_inharmonicity() => Assert.Null(Describe(Signals.Sine(440, 0.5)).Inharmonicity);

    [Fact]
    public void Tunes_and_noise_are_not_notes()
    {
        float[] semitone = [.. Signals.Partials(440, 0.6, Signals.Bright()), .. Signals.Partials(466.16, 0.4, Signals.Bright())];

        Assert.All([semitone, Signals.WhiteNoise(1)], samples => Assert.Null(Timbre.Describe(samples.AsAudio()).Note));
    }

    [Fact]
    public void Level_rate_offset_and_leading_silence_do_not_change_a_note()
    {
        float[] samples = TestNotes.StoppedPipe();
        NoteTimbre plain = Describe(samples);

        NoteTimbre[] variants =
        [
            Describe(samples.Gain(-40)),
            Describe(samples.At(16_000), 16_000),
            Describe([.. samples.Select(sample => sample + 0.2f)]),
            Describe([.. Signals.Silence(1), .. samples]),
        ];

        Assert.All(variants, note =>
        {
            Assert.Equal(plain.Hertz, note.Hertz, 0.05);
            Assert.Equal(plain.Envelope.AttackSeconds, note.Envelope.AttackSeconds, 0.002);
            Assert.Equal(plain.OvertoneRatios, note.OvertoneRatios, (a, b) => Math.Abs(a - b) < 0.005);
        });
    }
}
