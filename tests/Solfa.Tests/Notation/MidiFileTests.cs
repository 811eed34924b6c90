using NAudio.Midi;
using Solfa.Formats;
using MidiFile = Solfa.Formats.MidiFile;

namespace Solfa.Tests;

public class MidiFileTests
{
    private static readonly Note[] Tune =
        [new(0.1, 0.9, new(60.2)) { Velocity = 30 }, new(0.9, 1.7, new(59.8)) { Velocity = 110 }, new(2.5, 4.25, new(45))];

    [Theory]
    [InlineData(0.7, false)]
    [InlineData(0.45, false)]
    [InlineData(0.7, true)]
    public void Notes_sound_at_their_times_under_a_changing_tempo(double firstBeatSeconds, bool isSteady)
    {
        var clock = new BeatClock([firstBeatSeconds, 1.3, 1.8, 2.5, 3.0], beatsPerBar: 3, downbeatIndex: 1);

        Score read = ReadBack(Score.FromTranscription(TestTunes.OnClock(Tune, clock)), new MidiOptions { IsSteady = isSteady });

        Assert.Equal([60, 60, 45], read.Part.Notes.Select(note => note.Pitch.Midi));
        Assert.All(Tune.Zip(read.Part.Notes), pair =>
        {
            Assert.Equal(pair.First.StartSeconds, pair.Second.StartSeconds, 0.002);
            Assert.Equal(pair.First.EndSeconds, pair.Second.EndSeconds, 0.002);
        });
        Assert.Equal("3/4", read.Bars[^1].Meter.ToString());
        Assert.Equal(!isSteady, read.Bars.Any(bar => Math.Abs(bar.StartSeconds - 1.3) < 0.002));
    }

    [Fact]
    public void Velocities_are_written() => Assert.Equal(
        Tune.Select(note => note.Velocity),
        Events(Score.FromTranscription(TestTunes.OnClock(Tune, BeatClock.Steady(90)))).OfType<NoteOnEvent>()
            .Select(note => note.Velocity));

    [Fact]
    public void Metres_keys_and_lyrics_read_back()
    {
        Score read = ReadBack(Sheets.Abc("G|c3 d3|[M:2/4][K:Cm]e4|\nw: a hap-py day", "6/8"));

        Assert.Equal(["1/8 C major", "6/8 C major", "2/4 C minor"], read.Bars.Select(bar => $"{bar.Meter} {bar.Key}"));
        Assert.Equal(["a", "hap-", "py", "day"], read.Part.Notes.Select(note => note.Lyric));
    }

    [Fact]
    public void Written_swing_is_played_long_and_short()
    {
        Score even = Sheets.Abc("cd e/f/g a4|");
        var swung = new Score(even.Content with { Bars = [even.Bars[0] with { IsSwung = true }] });

        Assert.Equal([0, 320, 480, 600, 720, 960], Events(swung).OfType<NoteOnEvent>().Select(note => note.AbsoluteTime));
    }

    private static MemoryStream Written(Score score, MidiOptions? options = null)
    {
        var bytes = new MemoryStream();
        MidiFile.Write(bytes, score, options);
        return new MemoryStream(bytes.ToArray());
    }

    private static Score ReadBack(Score score, MidiOptions? options = null) => ScoreFile.Read(Written(score, options));

    private static IEnumerable<MidiEvent> Events(Score score) =>
        new NAudio.Midi.MidiFile(Written(score), strictChecking: true).Events.SelectMany(track => track);
}
