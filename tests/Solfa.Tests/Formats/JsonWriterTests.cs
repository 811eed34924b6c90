using System.Text;
using System.Text.Json;
using Solfa.Formats;

namespace Solfa.Tests;

public class JsonWriterTests
{
    [Theory]
    [InlineData(440.0, 3, "440")]
    [InlineData(0.05, 3, "0.05")]
    [InlineData(-12.3456, 3, "-12.346")]
    [InlineData(-0.0001, 3, "0")]
    [InlineData(0.000001, 6, "0.000001")]
    [InlineData(99.96, 1, "100")]
    [InlineData(1e300, 2, "1E+300")]
    [InlineData(double.NaN, 2, "null")]
    public void A_number_is_rounded_and_has_no_needless_digit(double number, int decimals, string expected) =>
        Assert.Equal(expected, Write(json => json.WriteRoundedValue(number, decimals)));

    [Fact]
    public void Text_stays_readable_and_survives_the_round_trip()
    {
        const string Text = "B♭ \"内\" 🎤 C:\\a\n\e[2J\u009B";

        string written = Write(json => json.WriteStringValue(Text));

        Assert.Equal("\"B♭ \\\"内\\\" 🎤 C:\\\\a\\u000A\\u001B[2J\\u009B\"", written);
        Assert.Equal(Text, JsonElement.Parse(written).GetString());
    }

    [Fact]
    public void Half_a_surrogate_pair_is_replaced() =>
        Assert.Equal("a\uFFFDb", JsonElement.Parse(Write(json => json.WriteStringValue("a\uD83Cb"))).GetString());

    private static string Write(Action<Utf8JsonWriter> write)
    {
        var bytes = new MemoryStream();
        using (var json = new Utf8JsonWriter(bytes, new JsonWriterOptions { Encoder = PlainJsonEncoder.Instance }))
        {
            write(json);
        }

        return Encoding.UTF8.GetString(bytes.ToArray());
    }
}
