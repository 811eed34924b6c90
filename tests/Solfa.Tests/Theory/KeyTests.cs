namespace Solfa.Tests;

public class KeyTests
{
    [Theory]
    [InlineData("F", "F major", -1)]
    [InlineData("f# minor", "F# minor", 3)]
    [InlineData("Bbm", "Bb minor", -5)]
    [InlineData("E-Major", "E major", 4)]
    public void A_key_has_a_name_and_a_signature(string text, string name, int sharps) =>
        Assert.Equal((name, sharps), (Key.Parse(text).ToString(), Key.Parse(text).Sharps));

    [Theory]
    [InlineData("F", "A#", "Bb")]
    [InlineData("E", "Gbm", "F#m")]
    [InlineData("C", "C#", "Db")]
    [InlineData("C", "Dbdim", "C#dim")]
    [InlineData("Am", "Abdim7", "G#dim7")]
    [InlineData("Gb", "B", "Cb")]
    [InlineData("F#", "A#7", "Bb7")]
    [InlineData("Db", "Gbm", "F#m")]
    [InlineData("Ab", "Fb", "E")]
    [InlineData("D", "D/Gb", "D/F#")]
    public void Chords_are_spelled_for_the_key(string key, string chord, string expected) =>
        Assert.Equal(expected, Key.Parse(key).Spell(Chord.Parse(chord)).Name);

    [Theory]
    [InlineData("F#", "F# B C# D#m E", "F# major")]
    [InlineData("F#", "F# A#7 D#m G#7 C#", "Gb major")]
    [InlineData("E", "E G#7 C#m", "E major")]
    public void Of_two_keys_that_sound_alike_the_one_with_plainer_chords_is_chosen(string key, string chords, string expected) =>
        Assert.Equal(expected, Key.Parse(key).Plainest(chords.Split(' ').Select(Chord.Parse)).ToString());

    [Theory]
    [InlineData("C", "C C# D Eb E F F# G Ab A Bb B")]
    [InlineData("Dm", "C C# D Eb E F F# G G# A Bb B")]
    [InlineData("F#m", "C C# D D# E E# F# G G# A A# B")]
    [InlineData("Db", "C Db D Eb E F Gb G Ab A Bb B")]
    public void Notes_are_spelled_for_the_key(string key, string names) =>
        Assert.Equal(names, string.Join(' ', Enumerable.Range(60, 12).Select(Key.Parse(key).Spell)));

    [Theory]
    [InlineData("C", 1, "Db major")]
    [InlineData("Am", -1, "G# minor")]
    [InlineData("Gb", 12, "Gb major")]
    public void A_transposed_key_has_the_simplest_signature(string key, int semitones, string expected) =>
        Assert.Equal(expected, Key.Parse(key).Transpose(semitones).ToString());

    [Theory]
    [InlineData("C major", "8B", "1d")]
    [InlineData("A minor", "8A", "1m")]
    [InlineData("G# minor", "1A", "6m")]
    [InlineData("F major", "7B", "12d")]
    public void Codes_are_written_and_read(string name, string camelot, string openKey)
    {
        var key = Key.Parse(name);

        Assert.Equal((camelot, openKey), (key.Camelot, key.OpenKey));
        Assert.Equal((key, key), (Key.Parse(camelot.ToLowerInvariant()), Key.Parse(openKey)));
    }

    [Fact]
    public void Keys_mix_with_their_neighbours_on_the_wheel() =>
        Assert.Equal(["12A", "12B", "1A", "11A"], Key.Parse("12A").MixingKeys().Select(key => key.Camelot));
}
