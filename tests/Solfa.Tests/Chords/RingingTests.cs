using Solfa.Formats;

namespace Solfa.Tests;

public sealed class RingingTests
{
    [Fact]
    public void A_strum_keeps_its_name_while_its_strings_fade_unevenly_but_not_through_the_next()
    {
        float[] triad = Strums.OfKeys([55, 59, 62, 67], seconds: 4), bass = Strums.OfKeys([40, 52], seconds: 4);
        float[] fading = [.. triad.Select((sample, at) => sample + (bass[at] * MathF.Exp(-2.5f * at / Strums.Rate)))];
        var recognizer = new ChordRecognizer(Strums.Rate);

        string?[] names =
            [.. fading.Concat(Strums.Of("C")).Chunk(Strums.Rate / 10).Select(block => recognizer.Write(block).Chord?.Name)];

        Assert.NotNull(Assert.Single(names[13..30].Distinct()));
        Assert.Equal("C", names[^1]);
    }

    [Fact]
    public void Listening_as_json_holds_a_note_through_wide_vibrato_and_a_gap()
    {
        float[] sung = Signals.Glide(time => new Pitch(69 + (0.6 * double.SinPi(12 * time))).ToHertz(), 2, Signals.Bright(3));
        sung.AsSpan(Signals.Rate, Signals.Rate / 30).Clear();
        var wav = new MemoryStream();
        WavFile.Write(wav, sung.AsAudio());

        CliRun run = CliRun.WithInput(wav.ToArray(), "listen", "-", "--json");

        Assert.Equal(["A4"], run.JsonLines[4..].Select(line => line.GetProperty("note").GetString()).Distinct());
    }
}
