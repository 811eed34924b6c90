using Solfa.Formats;

namespace Solfa.Tests;

/// <summary>
/// Holds each bundled model to a floor on some real recordings of ../shared/corpus/sample. The floors lie well under the measured
/// figures: they catch a broken model, and are not for choosing between good ones.
/// </summary>
public class RealRecordingTests
{
    [Fact]
    public void Pitch_follows_singers() => Assert.InRange(Overall("pitch", 6, audio => PitchTracker.Track(audio)), 0.9, 1);

    [Theory]
    [InlineData(MelodyMethod.Default, 0.8)]
    [InlineData(MelodyMethod.Duplex, 0.55)]
    [InlineData(MelodyMethod.Spectral, 0.55)]
    [InlineData(MelodyMethod.Temporal, 0.3)]
    public void Melody_follows_singers_in_a_mix(MelodyMethod method, double floor) =>
        Assert.InRange(Overall("melody", 4, audio => Melody.Extract(audio, new MelodyOptions { Method = method })), floor, 1);

    [Theory]
    [InlineData(NoteSource.Solo, 0.8)]
    [InlineData(NoteSource.Polyphonic, 0.2)]
    public void Notes_start_where_singers_do(NoteSource source, double floor) => Assert.InRange(
        Mean("notes", 4, (audio, label) => NoteScores.Of(
            ReferenceFile.ReadNotes(PathOf(label)), Notes.Transcribe(audio, new NoteOptions { Source = source }).Notes).F1Onsets),
        floor, 1);

    [Theory]
    [InlineData(ChordMethod.Default, 0.8)]
    [InlineData(ChordMethod.Mlp, 0.45)]
    public void Strums_are_named(ChordMethod method, double floor) => Assert.InRange(
        Mean("strums", 30, (audio, label) =>
        {
            Chord? longest = Chords.Recognize(audio, new ChordOptions { Method = method }).Segments
                .Where(segment => segment.Chord is not null).MaxBy(segment => segment.EndSeconds - segment.StartSeconds)?.Chord;
            return longest?.PitchClassMask == Chord.Parse(label).PitchClassMask ? 1 : 0;
        }),
        floor, 1);

    [Fact]
    public void Chords_change_on_the_beats() => Assert.InRange(
        Mean("progressions", 5, (audio, label) =>
        {
            IReadOnlyList<Beat> beats = Beats.Track(audio).Beats;
            return ReferenceFile.ReadChords(PathOf(label)).Skip(1)
                .Average(change => beats.Any(beat => Math.Abs(beat.Seconds - change.StartSeconds) < 0.1) ? 1 : 0);
        }),
        0.5, 1);

    [Fact]
    public void Instruments_are_named() =>
        Assert.InRange(Mean(
            "instrument", 40, (audio, label) => Instruments.Recognize(audio).Classification.Label == label ? 1 : 0), 0.65, 1);

    [Theory]
    [InlineData(GenreMethod.Default, 0.55)]
    [InlineData(GenreMethod.Modulation, 0.45)]
    public void Genres_are_named(GenreMethod method, double floor) => Assert.InRange(
        Mean("genre", 16, (audio, label) => Genre.Classify(audio, new GenreOptions { Method = method }).Label == label ? 1 : 0),
        floor, 1);

    [Fact]
    public void Backing_takes_most_of_a_lone_singer_away() => Assert.InRange(
        Mean("pitch", 3, (audio, _) =>
        {
            float[] singing = Pipeline.ReadAll(audio, Signals.Rate);
            float[] left = Pipeline.ReadAll(Backing.Of(singing.AsAudio(Signals.Rate)), Signals.Rate);
            return left.Sum(sample => sample * sample) / singing.Sum(sample => sample * sample);
        }),
        0, 0.3);

    private static string PathOf(string name) => SharedData.Require($"corpus/sample/{name}");

    private static double Overall(string task, int count, Func<AudioSource, PitchTrack> track) =>
        Mean(task, count,
            (audio, label) => MelodyScores.Of(ReferenceFile.ReadPitch(PathOf(label)), PitchSeries.Of(track(audio))).Overall);

    /// <summary>The mean score of some test rows, taken evenly from all that a task has.</summary>
    private static double Mean(string task, int count, Func<AudioSource, string, double> score)
    {
        string[][] rows = [.. File.ReadLines(PathOf("index.csv")).Select(line => line.Split(','))
            .Where(row => row[0] == task && row[2] == "test")];
        return Enumerable.Range(0, count).Select(index => rows[((2 * index) + 1) * rows.Length / (2 * count)]).Average(row =>
        {
            using AudioSource audio = AudioFile.Open(PathOf(row[4]));
            return score(audio, row[5]);
        });
    }
}
