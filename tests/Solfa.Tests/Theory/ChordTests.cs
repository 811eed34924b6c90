namespace Solfa.Tests;

public class ChordTests
{
    [Theory]
    [InlineData("C", "C:maj", "C E G")]
    [InlineData("Bbm7", "Bb:min7", "Bb Db F Ab")]
    [InlineData("F#7", "F#:7", "F# A# C# E")]
    [InlineData("Cdim7", "C:dim7", "C Eb Gb Bbb")]
    [InlineData("A#", "A#:maj", "A# C## E#")]
    [InlineData("Baug", "B:aug", "B D# F##")]
    [InlineData("C/E", "C:maj/3", "C E G")]
    [InlineData("D7/C", "D:7/b7", "D F# A C")]
    [InlineData("Bm7b5", "B:hdim7", "B D F A")]
    [InlineData("Cadd9", "C:maj(9)", "C E G D")]
    [InlineData("E5", "E:5", "E B")]
    public void A_chord_has_a_name_a_label_and_notes(string name, string label, string notes)
    {
        Chord chord = Chord.Parse(name);

        Assert.Equal((name, label, notes), (chord.Name, chord.Label, string.Join(' ', chord.Notes)));
        Assert.Equal(chord, Chord.Parse(label));
    }

    [Fact]
    public void Every_inversion_of_every_chord_is_read_back_in_every_key()
    {
        var chords =
            from fifths in Enumerable.Range(-7, 15)
            from quality in Enum.GetValues<ChordQuality>()
            from root in Enumerable.Range(0, 12)
            let plain = new Chord(NoteName.FromPitchClass(root), quality)
            from bass in plain.Notes
            select new Key(NoteName.FromFifths(fifths), KeyMode.Major).Spell(new Chord(plain.Root, quality, bass));

        Assert.All(chords, chord => Assert.Equal((chord, chord), (Chord.Parse(chord.Name), Chord.Parse(chord.Label))));
    }

    [Theory]
    [InlineData(" a minor ", "Am")]
    [InlineData("CM7", "Cmaj7")]
    [InlineData("E♭MIN7", "Ebm7")]
    [InlineData("B°", "Bdim")]
    [InlineData("Bm7(b5)", "Bm7b5")]
    [InlineData("C(9)", "Cadd9")]
    [InlineData("A7(sus4)", "A7sus4")]
    [InlineData("C69/E", "C6/9/E")]
    [InlineData("C6/9", "C6/9")]
    [InlineData("C:maj6/9", "C6/D")]
    [InlineData("E/Ab", "E/G#")]
    public void Other_spellings_are_understood(string text, string name) => Assert.Equal(name, Chord.Parse(text).Name);

    [Theory]
    [InlineData("")]
    [InlineData("N")]
    [InlineData("C13")]
    [InlineData("C/")]
    [InlineData("C/99")]
    public void What_is_not_a_chord_is_refused(string text) => Assert.Throws<FormatException>(() => Chord.Parse(text));

    [Theory]
    [InlineData("C/E", 3, "Eb/G")]
    [InlineData("Am", -1, "G#m")]
    [InlineData("G7", int.MaxValue, "D7")]
    public void Transposing_moves_root_and_bass(string chord, int semitones, string expected) =>
        Assert.Equal(expected, Chord.Parse(chord).Transpose(semitones).Name);
}
