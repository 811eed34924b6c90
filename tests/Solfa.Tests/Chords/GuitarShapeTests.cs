using System.Xml.Linq;
using Solfa.Formats;

namespace Solfa.Tests;

public class GuitarShapeTests
{
    [Theory]
    [InlineData("C", "x32010")]
    [InlineData("G", "320003")]
    [InlineData("D", "xx0232")]
    [InlineData("Am", "x02210")]
    [InlineData("E7", "020100")]
    [InlineData("Emaj7", "021100")]
    [InlineData("F", "133211")]
    [InlineData("Bm", "x24432")]
    [InlineData("A#", "x13331")]
    [InlineData("D/F#", "2x0232")]
    public void Common_chords_have_their_book_shapes(string name, string frets) =>
        Assert.Equal(frets, ChordDiagram.FretsOf(Chord.Parse(name)));

    [Theory]
    [InlineData("C/E", "0003")]
    [InlineData("G7", "0212")]
    [InlineData("E7", "1202")]
    [InlineData("Am7", "0000")]
    [InlineData("Cmaj7", "0002")]
    [InlineData("Gsus4", "0233")]
    public void So_they_do_on_the_ukulele(string name, string frets) =>
        Assert.Equal(frets, ChordDiagram.FretsOf(Chord.Parse(name), FrettedInstrument.Ukulele));

    [Fact]
    public void A_ukulele_shape_sounds_its_chord_within_four_frets() => Assert.All(
        Enum.GetValues<ChordQuality>()
            .SelectMany(_ => Enumerable.Range(0, 12), (quality, root) => new Chord(NoteName.FromPitchClass(root), quality)),
        chord =>
        {
            GuitarShape shape = ChordShapes.For(chord, FrettedInstrument.Ukulele);
            HashSet<int> played = [.. shape.Keys.Select(key => key % 12)];
            Assert.Subset(chord.Notes.Select(note => note.PitchClass).ToHashSet(), played);
            Assert.Equal(Math.Min(4, chord.Notes.Count), played.Count);
            Assert.InRange(shape.HighestFret - shape.BaseFret, -1, 3);
        });

    [Fact]
    public void Every_chord_that_can_be_recognised_has_a_playable_shape_with_its_notes()
    {
        var states = ChordStates.Of(ChordVocabulary.Extended);

        Assert.All(Enumerable.Range(1, states.Count - 1).Select(state => states[state].GetValueOrDefault()), chord =>
        {
            GuitarShape shape = ChordShapes.For(chord, FrettedInstrument.Guitar);
            HashSet<int> notes = [.. chord.Notes.Select(note => note.PitchClass)];
            HashSet<int> played = [.. shape.Keys.Select(key => key % 12)];
            HashSet<int> optional = notes.Count > 3 ? [(chord.Root.PitchClass + 7) % 12] : [];
            Assert.Subset(notes, played);
            Assert.Subset(optional, notes.Except(played).ToHashSet());
            Assert.Contains(shape.Keys.Min() % 12, new[] { chord.Bass.PitchClass, chord.Root.PitchClass });
            Assert.InRange(shape.Fingers, 0, 4);
            Assert.InRange(shape.HighestFret - shape.BaseFret, -1, 3);
        });
    }

    [Fact]
    public void A_diagram_names_the_chord_its_fret_and_its_notes()
    {
        var svg = XElement.Parse(ChordDiagram.Svg(Chord.Parse("C#m")));

        Assert.Equal("C#m on guitar: x46654", (string?)svg.Attribute("aria-label"));
        Assert.Equal("C#m 4 C# G# C# E G#".Split(' '), svg.Elements(svg.Name.Namespace + "text").Select(text => text.Value));
    }
}
