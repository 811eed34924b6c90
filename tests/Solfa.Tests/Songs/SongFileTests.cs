using System.Text;
using System.Text.RegularExpressions;
using Solfa.Formats;

namespace Solfa.Tests;

public partial class SongFileTests
{
    private static readonly Song Corrected = TestSongs.Plain.WithRecording(new RecordingLink("노래.mp3", "00ff")).Correct(
        new ChordCorrection(3, 5, Chord.Parse("Am7/G")), new ChordCorrection(12, 13, null),
        new NoteCorrection(1.5, 1.925, 70) { ReplacedMidi = 69 }, new BarLineCorrection(4, KeepsEarlierBars: true),
        new TempoCorrection(120), new MeterCorrection(Meter.Common), new KeyCorrection(Key.Parse("Dm"), 9),
        new TuningCorrection(442),
        new SectionCorrection(5, 9, "<副歌>")).Transpose(2).Excerpt(new Passage(1, 13))
        .WithLyrics(LyricsFile.Parse("[00:01.00]<00:01.00>Morning <00:02.00>comes\n[00:03.00]over the hill\n[00:04.80]"));

    private static readonly string Saved = Corrected.Export(".song");

    public static TheoryData<string> Extensions => [.. SongExports.All.Select(exporter => exporter.Extension)];

    [Theory]
    [MemberData(nameof(Extensions))]
    public void Every_export_of_a_saved_song_is_that_of_the_song(string extension) =>
        Assert.Equal(Corrected.Export(extension), Read(Saved).Export(extension));

    [Fact]
    public void A_file_of_version_1_opens_whole()
    {
        Song song =
            SongFile.Read(Path.Combine(SharedData.RepositoryRoot, "tests", "Solfa.Tests", "Fixtures", "Songs", "song-1.song"));

        Assert.Equal(Corrected.Corrections, song.Corrections);
        Assert.Equal(Corrected.Export(".json"), song.Export(".json"));
    }

    [Fact]
    public void A_file_that_an_editor_saved_again_is_the_same_song()
    {
        byte[] bytes =
            [.. Encoding.Unicode.GetPreamble(), .. Encoding.Unicode.GetBytes("\r\n" + Saved.ReplaceLineEndings("\r\n"))];

        Assert.Equal(Saved, SongFile.Read(new MemoryStream(bytes)).Export(".song"));
    }

    [Theory]
    [InlineData("\"version\": 1", "\"version\": 2, \"heard\": 5", FailureCause.NewerVersion, "format version 2")]
    [InlineData("solfa-song", "other", FailureCause.WrongFormat, "not a song")]
    [InlineData("\"duration\": 14", "\"duration\": -1", FailureCause.Damaged, "\"duration\"")]
    [InlineData("\"duration\": 14,", "", FailureCause.Damaged, "on line")]
    [InlineData("\"C:maj\"", "\"H7\"", FailureCause.Damaged, "'H7' is not a chord")]
    [InlineData("[1,1.5,2,", "[1,1,2,", FailureCause.Damaged, "\"beats\"")]
    [InlineData("\"bar-line\"", "\"coda\"", FailureCause.Damaged, "'coda'")]
    public void A_faulty_file_gets_one_sentence(string sound, string faulty, FailureCause cause, string words)
    {
        SolfaException error = Assert.Throws<SolfaException>(() => Read(Saved.Replace(sound, faulty, StringComparison.Ordinal)));

        Assert.Equal(cause, error.Cause);
        Assert.Contains(words, error.Message);
    }

    [Fact]
    public void An_oversized_file_is_refused() => Assert.Equal(
        FailureCause.OverLimit, Assert.Throws<SolfaException>(() => SongFile.Read(new MemoryStream(new byte[33 << 20]))).Cause);

    [Fact]
    public void A_file_with_any_value_changed_is_exported_or_refused()
    {
        string[] values =
            ["null", "0", "-1", "0.001", "127", "9000", "1e308", "\"\"", "[]", "[null]", "{}", "\"7/8\"", "\"B## minor\""];
        MatchCollection places = Value().Matches(Saved);
        var random = new Random(13);
        int opened = 0;
        for (int trial = 0; trial < 600; trial++)
        {
            Match place = places[random.Next(places.Count)];
            try
            {
                Song song = Read(Saved.Remove(place.Index, place.Length).Insert(place.Index, values[random.Next(values.Length)]));
                Array.ForEach([".musicxml", ".mid", ".cho", ".json"], extension => Assert.NotEmpty(song.Export(extension)));
                opened++;
            }
            catch (SolfaException error)
            {
                Assert.DoesNotContain('\n', error.Message);
            }
        }

        Assert.InRange(opened, 30, 570);
    }

    private static Song Read(string text) => SongFile.Read(new MemoryStream(Encoding.UTF8.GetBytes(text)));

    [GeneratedRegex("""(?<=: )("[^"]*"|[-\d.]+|true|false|\[[-\d.,]*\])""")]
    private static partial Regex Value();
}
