using System.CommandLine;
using System.Text.Json;
using Solfa.Formats;

namespace Solfa.Cli;

/// <summary><c>solfa chords</c>: a chord chart, with the key, tempo and tuning.</summary>
internal sealed class ChordsVerb : RecordingVerb<ChordChart>
{
    private const int MaxCapo = 12;
    private const int MaxTranspose = 24;

    private readonly ChordSettings _settings;
    private readonly Option<int?> _transpose;
    private readonly Option<int?> _capo;
    private ChordOptions? _options;

    public ChordsVerb()
        : base("chords", "Name the chords of a song or a strum, with its key, tempo and tuning.")
    {
        _settings = new ChordSettings(this);
        _transpose = Declare(RangeOption.Whole(
            "--transpose", "N", "Move the chords and the key by so many semitones.", -MaxTranspose, MaxTranspose));
        _capo = Declare(RangeOption.Whole("--capo", "FRET", "Chart the shapes to play with a capo on this fret.", 0, MaxCapo));
        AddExport(".lab", export => ChordTrackFile.WriteLab(export.Stream, export.Result.Sounding));
        AddExport(".csv", export => ChordTrackFile.WriteCsv(export.Stream, export.Result.Sounding));
        AddExport(".txt", export => ChordTrackFile.WriteAudacity(export.Stream, export.Result.Sounding));
        AddExport(".mid", export => ChordTrackFile.WriteMidi(export.Stream, export.Result));
        foreach (string extension in (string[])[".cho", ".chordpro"])
        {
            AddExport(extension, export => ChordProFile.Write(export.Stream, export.Result, export.Title));
        }

        AddExport(".png", export => ChordPlot.Of(export.Result.Sounding, export.Title).WritePng(export.Stream));
        AddExport(".svg", export => ChordPlot.Of(export.Result.Sounding, export.Title).WriteSvg(export.Stream));
    }

    protected override IEnumerable<string> OtherInputs => _settings.Files(Parsed);

    protected override void Prepare() => _options = _settings.Read(Parsed);

    protected override ChordChart Analyze(Recording recording)
    {
        ChordTrack heard = Chords.Recognize(recording.Audio, _options, recording.Progress, recording.CancellationToken);
        return new ChordChart(heard.Transpose(Parsed.GetValue(_transpose) ?? 0), Parsed.GetValue(_capo) ?? 0);
    }

    protected override void WriteJson(Utf8JsonWriter json, ChordChart result) => json.WriteChords(result.Sounding, result.Capo);

    protected override void WriteText(TextWriter text, ChordChart result) => ChordChartText.Write(text, result);
}
