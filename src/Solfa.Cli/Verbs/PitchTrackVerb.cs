using System.CommandLine;
using System.Text.Json;
using Solfa.Formats;

namespace Solfa.Cli;

/// <summary>What <c>pitch</c> and <c>melody</c> share: both answer with a frequency for every frame.</summary>
internal abstract class PitchTrackVerb : RecordingVerb<PitchTrack>
{
    private readonly Option<bool> _guess;

    protected PitchTrackVerb(string name, string description)
        : base(name, description)
    {
        _guess = Declare(new Option<bool>("--guess")
        {
            Description = "Where nothing is pitched, give minus the best guess in place of 0, as mir_eval expects.",
        });
        AddExport(".csv", export => ResultCsv.Write(export.Stream, export.Result, Parsed.GetValue(_guess)));
        AddExport(".txt", export => AudacityLabels.Write(export.Stream, export.Result));
        AddExport(".wav", export => PitchExports.WriteWav(export.Stream, Synthesizer.RenderContour(export.Result)));
        AddExport(".png", export => Figures.Of(export.Result, export.Title).WritePng(export.Stream));
        AddExport(".svg", export => Figures.Of(export.Result, export.Title).WriteSvg(export.Stream));
    }

    protected override void WriteJson(Utf8JsonWriter json, PitchTrack result) =>
        json.WritePitchTrack(result, Parsed.GetValue(_guess));

    protected override void WriteText(TextWriter text, PitchTrack result) => PitchTrackText.Write(text, result);
}
