using Solfa.Formats;

namespace Solfa.Tests;

public sealed class TypedTextTests
{
    [Theory]
    [InlineData(" crested\u00A0 tit\u200B ", "crested tit")]
    [InlineData("Bjo\u0308rk Vie\u0323\u0302t", "Bj\u00F6rk Vi\u1EC7t")]
    [InlineData("\u1107\u1169\u11B7 \u304B\u3099", "\uBD04 \u304C")]
    public void Texts_that_print_alike_get_one_spelling(string text, string expected) =>
        Assert.Equal(expected, TypedText.Normalize(text));

    [Theory]
    [InlineData("Mötley Crüe – Don’t", "motley crue - dont")]
    [InlineData("Sigur RÓS, Łódź, MØ, Straße, İz", "sigur ros, lodz, mo, strasse, iz")]
    [InlineData("ＡＢＢＡ ЁЛКА が", "abba елка が")]
    public void A_search_sees_what_people_type(string text, string expected) => Assert.Equal(expected, TypedText.Fold(text));

    [Fact]
    public void A_path_is_spelled_as_the_disk_has_it()
    {
        using var folder = new TempFolder();
        string path = folder["Music/Bjo\u0308rk\u00A0live.wav"];
        File.WriteAllText(path, "");

        Assert.Equal(path, new PathSpeller().Respell(Path.Combine(folder.Root, "music", "Bj\u00F6rk live.WAV")));
    }

    [Fact]
    public void Labels_and_paths_in_a_table_are_normalised()
    {
        using var folder = new TempFolder();
        folder.WriteWav("se\u0301ance.wav", Signals.Sine(440, 0.3));
        File.WriteAllText(folder["list.csv"], "audio,label\ns\u00E9ance.wav,\u00A0pi\u00ADano\n");

        var run = CliRun.Of("eval", "instrument", folder["list.csv"], "--json");

        Assert.Equal((0, ""), (run.Status, run.Error));
        Assert.Equal("piano", run.Json.GetProperty("confusion").EnumerateObject().Single().Name);
    }
}
