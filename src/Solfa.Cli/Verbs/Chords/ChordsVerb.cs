using System.Text.Json;
using Solfa.Formats;

namespace Solfa.Cli;

/// <summary><c>solfa chords</c>: a chord chart, with the key, tempo and tuning.</summary>
internal sealed class ChordsVerb : SongVerb
{
    private readonly ChordSettings _settings;
    private ChordOptions _options = new();

    public ChordsVerb()
        : base("chords", "Name the chords of a song or a strum, with its key, tempo and tuning.")
    {
        _settings = new ChordSettings(this);
        DeclareRhythm();
        DeclareTranspose();
        DeclareChart();
        AddExports(".lab", ".csv", ".txt", ".mid", ".cho", ".chordpro", ".png", ".svg");
    }

    protected override IEnumerable<string> OtherInputs => _settings.Files(Parsed);

    protected override SongOptions Known => base.Known with { Key = _options.Key };

    protected override ExportOptions View => base.View with { Content = ExportContent.Chords };

    protected override void Prepare()
    {
        base.Prepare();
        _options = _settings.Read(Parsed);
    }

    protected override HeardSong Hear(Recording recording, SongOptions known)
    {
        ChordOptions options = _options with
        {
            Meter = known.Meter,
            BeatsPerMinute = known.BeatsPerMinute,
            A4Hertz = known.A4Hertz,
            MaxThreads = known.MaxThreads,
        };
        ChordTrack chords = Chords.Recognize(recording.Audio, options, recording.Progress, recording.CancellationToken);
        return new HeardSong(Song.From(chords));
    }

    protected override void WriteJson(Utf8JsonWriter json, HeardSong result) =>
        json.WriteChords(result.Song.Analysis.Chords, View.Chart.Capo);

    protected override void WriteText(TextWriter text, HeardSong result) => SongText.WriteChart(text, result.Song.Score, View);
}
