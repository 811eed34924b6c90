using System.Text.Json;
using System.Xml.Linq;

namespace Solfa.Tests;

/// <summary>The piano here is Solfa's own synthesised one, which the model never heard in training.</summary>
public sealed class PolyphonyTests
{
    private const double BeatSeconds = 0.6;

    private static readonly NoteOptions Polyphonic = new() { Source = NoteSource.Polyphonic, MaxThreads = 1 };

    // Twinkle, twinkle over block chords, with keys that are struck again at once.
    private static readonly Note[] Twinkle =
    [
        .. Chords(1, [72], [72], [79], [79], [81], [81], [79], [], [77], [77], [76], [76], [74], [74], [72]),
        .. Chords(
            2, [48, 52, 55], [48, 52, 55], [48, 53, 57], [48, 52, 55], [47, 50, 55], [48, 52, 55], [43, 50, 53], [48, 52, 55]),
    ];

    [Fact]
    public void Both_hands_are_heard_with_their_starts_and_ends()
    {
        Transcription heard = Transcribe(Play(Twinkle));

        NoteScores scores = NoteScores.Of(Twinkle, heard.Notes);
        Assert.InRange(scores.F1, 0.95, 1);
        Assert.InRange(scores.F1WithOffsets, 0.85, 1);
        Assert.Equal(heard.Notes.OrderBy(note => note.StartSeconds), heard.Notes);
        Assert.Equal((NoteSource.Polyphonic, "C major"), (heard.Source, heard.Key.ToString()));
    }

    [Fact]
    public void The_whole_keyboard_is_heard()
    {
        Note[] played = Chords(1, [28], [40], [64], [88], [100]);

        Assert.Equal([28, 40, 64, 88, 100], Transcribe(Play(played)).Notes.Select(note => note.Pitch.NearestMidi));
    }

    [Fact]
    public void Velocity_follows_loudness_within_a_chord_and_between_chords()
    {
        int[] velocities = [110, 60, 60, 110, 45, 45];
        Note[] played =
            [.. Chords(2, [57, 64], [57, 64], [57, 64]).Zip(velocities, (note, level) => note with { Velocity = level })];

        IReadOnlyList<Note> heard = Transcribe(Play(played)).Notes;

        Assert.All(played, note => Assert.InRange(
            heard.Single(other =>
                other.Pitch.NearestMidi == note.Pitch.Midi && Math.Abs(other.StartSeconds - note.StartSeconds) < 0.05)
                .Velocity,
            note.Velocity - 20, note.Velocity + 20));
    }

    [Fact]
    public void A_flat_piano_keeps_its_note_names_and_shows_its_tuning()
    {
        Transcription heard =
            Transcribe(Play([.. Twinkle.Select(note => note with { Pitch = new Pitch(note.Pitch.Midi - 0.3) })]));

        Assert.InRange(heard.TuningHertz, 430, 435);
        Note[] named = [.. heard.Notes.Select(note => note with { Pitch = new Pitch(heard.MidiOf(note)) })];
        Assert.InRange(NoteScores.Of(Twinkle, named).F1, 0.93, 1);
    }

    [Fact]
    public void The_notes_depend_on_neither_level_nor_blocks_nor_threads()
    {
        float[] sound = Play(Twinkle[..6], PolyphonyModel.Layout.SampleRate);
        Note[] whole = Hear(sound, sound.Length, threads: 1);

        Assert.NotEmpty(whole);
        Assert.Equal(whole, Hear(sound, blockSize: 0, threads: 3));
        Assert.Equal(1, NoteScores.Of(whole, Hear(sound.Gain(-30), sound.Length, threads: 1)).F1WithOffsets);

        static Note[] Hear(float[] samples, int blockSize, int threads)
        {
            var analyzer = new PolyphonicAnalyzer(threads);
            samples.WriteInBlocks(blockSize, analyzer.Write);
            return analyzer.Finish().Notes;
        }
    }

    [Fact]
    public void Beats_move_towards_a_late_chord_and_stay_where_nothing_is_played()
    {
        var tracked = new BeatTrack(60, Meter.Common, [new Beat(1, 1), new Beat(2, 2), new Beat(3, 3)]);
        Note[] notes = [At(1, 0.5, 60), At(1.95, 0.1, 62), At(2.1, 1, 48), At(2.1, 1, 64), At(3.5, 0.5, 65)];

        Assert.Equal([1, 2.075, 3], PlayedBeats.Of(tracked, notes).Beats.Select(beat => Math.Round(beat.Seconds, 3)));

        static Note At(double start, double seconds, int key) => new(start, start + seconds, new Pitch(key));
    }

    [Theory]
    [MemberData(nameof(NonMusic.Kinds), MemberType = typeof(NonMusic))]
    public void What_is_not_music_has_no_notes(string kind) => Assert.Empty(Transcribe(NonMusic.Make(kind)).Notes);

    [Fact]
    public void An_empty_recording_has_no_notes() => Assert.Empty(Transcribe([]).Notes);

    [Fact]
    public void The_verb_writes_a_grand_staff_and_a_saved_song_keeps_every_note()
    {
        using var folder = new TempFolder();
        string piano = folder.WriteWav("piano.wav", Play(Twinkle));

        CliRun notes = CliRun.Of("notes", piano, "--polyphonic", "-o", folder["sheet.musicxml"], "-o", folder["notes.csv"]);
        CliRun.Of("analyze", piano, "--polyphonic", "-o", folder["piano.song"]);
        JsonElement saved = CliRun.Of("notes", folder["piano.song"], "--json").Json;

        Assert.Contains("C3+E3+G3+C5 C5", notes.Out, StringComparison.Ordinal);
        Assert.Equal("2", XDocument.Load(folder["sheet.musicxml"]).Descendants("staves").First().Value);
        Assert.Equal("start,end,pitch,name,velocity", File.ReadLines(folder["notes.csv"]).First());
        Assert.Equal("polyphonic", saved.GetProperty("source").GetString());
        Assert.Equal(File.ReadLines(folder["notes.csv"]).Count() - 1, saved.GetProperty("notes").GetArrayLength());
    }

    [Theory]
    [InlineData("--source", "solo")]
    [InlineData("--bends", "--json")]
    public void Options_for_one_line_are_refused(string option, string next)
    {
        using var folder = new TempFolder();

        CliRun run = CliRun.Of("notes", folder.WriteWav("a.wav", Signals.Silence(0.1)), "--polyphonic", option, next);

        Assert.Equal(2, run.Status);
        Assert.Contains("--polyphonic", run.Error, StringComparison.Ordinal);
    }

    private static Transcription Transcribe(float[] sound) => Notes.Transcribe(sound.AsAudio(), Polyphonic);

    private static Note[] Chords(int beatsEach, params int[][] chords) =>
    [
        .. chords.SelectMany((keys, index) => keys.Select(key =>
            new Note(0.3 + (index * beatsEach * BeatSeconds), 0.3 + ((index + 0.9) * beatsEach * BeatSeconds), new Pitch(key)))),
    ];

    private static float[] Play(Note[] notes, int rate = Signals.Rate)
    {
        IEnumerable<Sound> sounds = notes.Select(note =>
            Piano.Strike(
                note.StartSeconds, note.DurationSeconds, note.Pitch.ToHertz(), 0.25 * Math.Pow(note.Velocity / 127.0, 2)));
        using var mixer = new Mixer([.. sounds], notes.Max(note => note.EndSeconds) + 0.5, rate);
        return Pipeline.ReadAll(mixer, rate);
    }
}
