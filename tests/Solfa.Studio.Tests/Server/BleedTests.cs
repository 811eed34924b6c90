namespace Solfa.Studio.Tests;

public sealed class BleedTests
{
    private const int Rate = 22_050;
    private const int Samples = 7 * Rate;
    private const double DelaySeconds = 0.23;

    private static readonly float[] Played = Pipeline.ReadAll(DemoSong.Play(), Rate)[(5 * Rate)..][..Samples];

    [Fact]
    public void A_take_made_with_headphones_is_left_alone_even_in_unison_with_the_record()
    {
        float[] singer = Sing(semitones: 0);

        Bleed bleed = Bleed.Remove(singer, Played, Rate, default);

        Assert.Equal(BleedLevel.None, bleed.Level);
        Assert.Same(singer, bleed.Samples);
    }

    [Fact]
    public void Loudspeakers_as_loud_as_the_singer_are_taken_out_and_give_the_delay()
    {
        float[] singer = Sing(semitones: -9);

        Bleed bleed = Bleed.Remove([.. singer.Zip(ThroughRoom(Played), (voice, echo) => voice + echo)], Played, Rate, default);

        Assert.Equal(BleedLevel.Cancelled, bleed.Level);
        Assert.Equal(DelaySeconds, bleed.DelaySeconds!.Value, 0.002);
        Assert.InRange(Rms([.. bleed.Samples.Zip(singer, (left, voice) => left - voice)]) / Rms(singer), 0, 0.5);
    }

    [Fact]
    public void Loudspeakers_alone_are_not_taken_for_a_singer() =>
        Assert.Equal(BleedLevel.Drowned, Bleed.Remove(ThroughRoom(Played), Played, Rate, default).Level);

    /// <summary>The record's tune with a vibrato, as loud as the record.</summary>
    private static float[] Sing(int semitones)
    {
        return Level(Pipeline.ReadAll(Signals.Glide(HertzAt, 7.1, Signals.Bright(6)).AsAudio(), Rate)[..Samples], Rms(Played));

        double HertzAt(double seconds)
        {
            Note note = DemoSong.Melody.Last(note => note.StartSeconds <= seconds + 5);
            return new Pitch(note.Pitch.Midi + semitones + (0.4 * double.SinPi(2 * 5.3 * seconds))).ToHertz();
        }
    }

    private static double Rms(float[] samples) => Math.Sqrt(samples.Average(sample => sample * sample));

    private static float[] Level(float[] samples, double rms)
    {
        float gain = (float)(rms / Rms(samples));
        return Array.ConvertAll(samples, sample => gain * sample);
    }

    /// <summary>A direct path, and sixty reflections that die away over a third of a second.</summary>
    private static float[] ThroughRoom(float[] sound)
    {
        var random = new Random(3);
        float[] heard = new float[sound.Length];
        for (int path = 0; path <= 60; path++)
        {
            double late = path == 0 ? 0 : random.NextDouble() / 3;
            float gain = path == 0 ? 1 : (float)((random.NextDouble() - 0.5) * Math.Exp(-20 * late));
            for (int from = 0, to = (int)((DelaySeconds + late) * Rate); to < heard.Length; from++, to++)
            {
                heard[to] += gain * sound[from];
            }
        }

        return Level(heard, Rms(sound));
    }
}
