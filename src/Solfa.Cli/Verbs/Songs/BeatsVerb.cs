using System.Text.Json;
using Solfa.Formats;

namespace Solfa.Cli;

/// <summary><c>solfa beats</c>: the tempo, the metre and every beat.</summary>
internal sealed class BeatsVerb : SongVerb
{
    public BeatsVerb()
        : base("beats", "Find the tempo, metre, beats and bars.")
    {
        DeclareRhythm();
        AddExport(".txt", export => AudacityLabels.Write(
            export.Stream, RhythmOf(export.Result).Beats.Select(beat => (beat.Seconds, beat.Seconds, $"{beat.NumberInBar}"))));
    }

    protected override HeardSong Hear(Recording recording, SongOptions known)
    {
        var options = new BeatOptions
        {
            Meter = known.Meter,
            BeatsPerMinute = known.BeatsPerMinute,
            A4Hertz = known.A4Hertz,
            MaxThreads = known.MaxThreads,
        };
        return new HeardSong(Song.From(Beats.Track(recording.Audio, options, recording.Progress, recording.CancellationToken)));
    }

    protected override void WriteJson(Utf8JsonWriter json, HeardSong result) => json.WriteBeats(RhythmOf(result));

    protected override void WriteText(TextWriter text, HeardSong result)
    {
        BeatTrack rhythm = RhythmOf(result);
        if (rhythm is not { BeatsPerMinute: { } tempo, Beats.Count: > 0 })
        {
            text.WriteLine("No steady beat was heard.");
            return;
        }

        string swing = rhythm.IsSwung ? ", swung" : "";
        string other = rhythm.AlternativeBeatsPerMinute is { } second ? $" (or {second:F0})" : "";
        text.WriteLine($"{tempo:F0} bpm{other} in {rhythm.Meter}{swing}");
        Beat[] downbeats = [.. rhythm.Beats.Where(beat => beat.NumberInBar == 1)];
        string start = ClockText.Format(downbeats.FirstOrDefault(rhythm.Beats[0]).Seconds, tenths: true);
        text.WriteLine($"{Plural.Of(rhythm.Beats.Count, "beat")} in {Plural.Of(downbeats.Length, "bar")}, from {start}");
    }

    private static BeatTrack RhythmOf(HeardSong result) => result.Song.Analysis.Chords.Rhythm;
}
