using System.Globalization;

namespace Solfa.Tests;

public class SharedAudioFileTests
{
    [Fact]
    public void Every_public_sample_file_has_its_expected_format_length_and_level()
    {
        string folder = SharedData.Require("formats/audio");
        string[][] rows = [.. File.ReadLines(Path.Combine(folder, "expected.csv")).Skip(1).Select(line => line.Split(','))];

        Assert.Equal(42, rows.Length);
        Assert.All(rows, row =>
        {
            double[] expected = [.. row[1..5].Select(cell => double.Parse(cell, CultureInfo.InvariantCulture))];
            bool lossy = Path.GetExtension(row[0]) is ".mp3" or ".aac" or ".m4a" or ".ogg" or ".opus" or ".webm";

            var audio = Decoded.From(Path.Combine(folder, row[0]));

            Assert.Equal((expected[0], expected[1]), (audio.SampleRate, audio.Channels));
            Assert.Equal(expected[2], audio.Seconds, lossy ? 0.03 : 1e-6);
            Assert.Equal(1, audio.Samples.Rms() / expected[3], lossy ? 0.015 : 1e-3);
            Assert.Empty(audio.Warnings);
        });
    }
}
