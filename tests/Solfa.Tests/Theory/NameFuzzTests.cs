namespace Solfa.Tests;

public class NameFuzzTests
{
    private const int Rounds = 20_000;
    private const string Letters = "ABGHbm#♯♭:/()-+ 01579Δø°\0٣";

    private static readonly string[] Names = ["F#m7/C#", "Bb:min7/b7", "C:maj(9)", "E♭ minor", "A-major", "C#-1", "g4"];

    [Fact]
    public void A_mutated_name_is_refused_or_prints_as_one_that_sounds_the_same()
    {
        var random = new Random(1);
        int chords = 0;
        for (int round = 0; round < Rounds; round++)
        {
            string text = Mutate(Names[round % Names.Length], random);
            if (Chord.TryParse(text, out Chord chord))
            {
                Assert.Equal(Sound(chord), Sound(Chord.Parse(chord.Name)));
                Assert.Equal(Sound(chord), Sound(Chord.Parse(chord.Label)));
                chords++;
            }

            Assert.True(!Key.TryParse(text, out Key key) || key == Key.Parse(key.ToString()), text);
            Assert.True(!Pitch.TryParse(text, out Pitch pitch) || pitch.Midi is >= -2 and <= 133, text);
        }

        Assert.InRange(chords, Rounds / 20, Rounds / 2);
    }

    private static (int, ChordQuality, int) Sound(Chord chord) => (chord.Root.PitchClass, chord.Quality, chord.Bass.PitchClass);

    private static string Mutate(string text, Random random)
    {
        for (int edit = random.Next(3); edit >= 0; edit--)
        {
            int place = random.Next(text.Length + 1);
            string insertion = new(Letters[random.Next(Letters.Length)], random.Next(3));
            text = text.Remove(place, Math.Min(random.Next(3), text.Length - place)).Insert(place, insertion);
        }

        return text;
    }
}
