namespace Solfa.Tests;

public class PitchTests
{
    [Theory]
    [InlineData("A4", 69)]
    [InlineData(" c4 ", 60)]
    [InlineData("F#3", 54)]
    [InlineData("bb2", 46)]
    [InlineData("E♭5", 75)]
    [InlineData("Cb4", 59)]
    [InlineData("B#3", 60)]
    [InlineData("C-1", 0)]
    public void Notes_are_read_as_people_type_them(string text, int midi) => Assert.Equal(new Pitch(midi), Pitch.Parse(text));

    [Theory]
    [InlineData("")]
    [InlineData("A")]
    [InlineData("H4")]
    [InlineData("A44")]
    public void Other_text_is_refused(string text) => Assert.Throws<FormatException>(() => Pitch.Parse(text));

    [Fact]
    public void A_frequency_has_a_name_and_a_deviation()
    {
        Pitch pitch = Pitch.FromHertz(460);

        Assert.Equal("Bb4", pitch.ToString());
        Assert.Equal(-23.04, pitch.Cents, 0.01);
        Assert.Equal(460, pitch.ToHertz(), 1e-9);
        Assert.Equal(69, Pitch.FromHertz(432, a4Hertz: 432).Midi);
    }

    [Fact]
    public void A_name_remembers_its_spelling()
    {
        (NoteName flat, NoteName sharp) = (NoteName.Parse("Bb"), NoteName.Parse("a♯"));

        Assert.NotEqual(flat, sharp);
        Assert.Equal(('B', -1, 10, "Bb"), (flat.Letter, flat.Accidentals, flat.PitchClass, flat.ToString()));
        Assert.Equal(('A', 1, 10, "A#"), (sharp.Letter, sharp.Accidentals, sharp.PitchClass, sharp.ToString()));
    }
}
