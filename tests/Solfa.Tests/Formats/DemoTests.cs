namespace Solfa.Tests;

public class DemoTests
{
    [Fact]
    public void The_demo_is_a_stereo_song_that_does_not_clip()
    {
        using var folder = new TempFolder();

        var run = CliRun.Of("demo", "-o", folder["demo.wav"]);

        var audio = Decoded.From(folder["demo.wav"]);
        Assert.Equal((0, "", 2), (run.Status, run.Error, audio.Channels));
        Assert.Equal(DemoSong.DurationSeconds, audio.Seconds, 0.001);
        Assert.InRange(audio.Samples.Max(Math.Abs), 0.7, 0.9);
    }

    [Fact]
    public void Each_bar_opens_on_a_note_of_its_chord() => Assert.All(Enumerable.Range(2, DemoSong.Chords.Count - 2), bar =>
    {
        Note first = Assert.Single(DemoSong.Melody, note => Math.Abs(note.StartSeconds - (bar * DemoSong.BarSeconds)) < 1e-6);
        Assert.Contains(first.Pitch.NearestMidi % 12, DemoSong.Chords[bar].Notes.Select(note => note.PitchClass));
    });

    [Fact]
    public void Only_WAV_can_be_asked_for() => Assert.Equal(2, CliRun.Of("demo", "-o", "demo.mp3").Status);
}
