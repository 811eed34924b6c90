namespace Solfa.Tests;

public class HarteChordTests
{
    private static readonly string[] Labels =
        ["C:maj", "Bb:min7/b3", "F#:maj(9,*5)/5", "A:(1,b3,#11)", "Db:13(*3,b13)/bb7", "E:minmaj7", "Am7/G", "N", "X"];

    [Fact]
    public void Damaged_labels_are_read_as_chords_or_not_at_all()
    {
        const string Letters = "ABGHbn#♭♯:()*,/ 0123456789٣\n\0";
        var random = new Random(1);
        int read = 0;
        for (int round = 0; round < 2000; round++)
        {
            List<char> text = [.. Labels[round % Labels.Length]];
            for (int change = random.Next(3); change >= 0; change--)
            {
                text.Insert(random.Next(text.Count + 1), Letters[random.Next(Letters.Length)]);
                text.RemoveRange(random.Next(text.Count), random.Next(2));
            }

            if (HarteChord.Parse(string.Concat(text)) is { Root: >= 0 } chord)
            {
                Assert.InRange(chord.Notes, 1, 0xFFF);
                Assert.NotEqual(0, chord.Notes & (1 << chord.Bass));
                read++;
            }
        }

        Assert.InRange(read, 20, 1000);
    }
}
