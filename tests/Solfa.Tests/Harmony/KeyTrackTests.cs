using Solfa.Formats;

namespace Solfa.Tests;

public class KeyTrackTests
{
    public static TheoryData<string> TuneNames => [.. Tunes.Names];

    [Theory]
    [InlineData("C F G C", "D G A D", "C major", "D major")]
    [InlineData("Am Dm E Am", "Bbm Ebm F Bbm", "A minor", "Bb minor")]
    public void A_change_of_key_is_followed_from_its_bar_line(string first, string second, string firstKey, string secondKey)
    {
        ChordTrack song = TestBand.Pop($"{first} {first} {first} {second} {second}").Recognize();

        Assert.Equal(
            [(0, firstKey), (24, secondKey)],
            song.Keys.Segments.Select(key => (Math.Round(key.StartSeconds), key.Key.ToString())));
        Assert.Equal((firstKey, false), (song.Key.ToString(), song.Keys.IsUnsure));
        Assert.EndsWith(second[second.IndexOf(' ')..], song.Names());
    }

    [Fact]
    public void A_borrowed_chord_is_no_change_of_key() =>
        Assert.Single(TestBand.Pop("C F G C C E7 Am Fm C Bb F G C").Recognize().Keys.Segments);

    [Fact]
    public void Two_chords_leave_the_key_unsure() => Assert.True(TestBand.Pop("C G C G C G").Recognize().Keys.IsUnsure);

    [Theory]
    [MemberData(nameof(TuneNames))]
    public void A_lone_tune_takes_its_key_from_its_notes(string name)
    {
        Score tune = Tunes.Find(name)!;

        ChordTrack heard = Chords.Recognize(Synthesizer.Render(tune, new() { SampleRate = Strums.Rate }));

        Assert.Equal(tune.Bars[0].Key, heard.Key);
    }
}
