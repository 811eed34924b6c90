using System.Text.Json;

namespace Solfa.Studio;

/// <summary>
/// The demo song, and analyses that are not kept: one pass over a recording, and then its sound, picture and exports for as long
/// as it is among the latest. The Songs room has taken their place on the page, but they are released routes.
/// </summary>
internal sealed class AnalyzeRoutes
{
    private readonly Shelf<Analysis> _analyses = new(capacity: 3);

    public void Map(IEndpointRouteBuilder routes)
    {
        routes.MapGet("/app/demo", context => context.ReplyAudioAsync(DemoSong.Play()));
        routes.MapPost("/app/analyses", AnalyzeAsync);
        routes.MapGet("/app/analyses/{id}/{file}", SendFileAsync);
    }

    public static void WriteSpectrogramExtent(Utf8JsonWriter json, RecordingMedia media)
    {
        json.WriteStartObject("spectrogram");
        json.WriteNumber("low", media.SpectrogramExtent.LowestMidi);
        json.WriteNumber("high", media.SpectrogramExtent.HighestMidi);
        json.WriteRounded("seconds", media.SpectrogramExtent.Seconds, 3);
        json.WriteEndObject();
    }

    private static Action<Stream> WriterOf(string file, Analysis analysis) => file switch
    {
        "audio.mp3" => analysis.Media.WriteMp3,
        "spectrogram.png" => analysis.Media.WriteSpectrogram,
        "export.json" => stream => stream.Write(Reply.Json(analysis.WriteFindings).Span),
        _ when Path.GetFileNameWithoutExtension(file) == "export" && SongExports.Find(file) is { } exporter =>
            stream => exporter.Write(stream, analysis.Song, new ExportOptions { Media = analysis.Media }),
        _ => throw Refusal.NotFound("An analysis has no such file."),
    };

    private Task SendFileAsync(HttpContext context)
    {
        string file = context.Text("file") ?? "";
        Analysis analysis = _analyses.Get(context.Text("id") ?? "");
        return context.ReplyFileAsync(Path.GetExtension(file), WriterOf(file, analysis));
    }

    private async Task AnalyzeAsync(HttpContext context)
    {
        using AudioSource audio = await context.ReadAudioAsync();
        string title = context.UploadTitle();
        await context.ReplyWithProgressAsync(progress =>
        {
            var options = new SongOptions();
            var group = new AnalyzerGroup(options.MaxThreads);
            Func<SpectralSummary?> spectrum = group.Add(Timbre.CreateSpectralAnalyzer);
            using var recorder = new MediaRecorder(audio, group);
            Song song = Song.From(Song.AnalyzeWith(group, audio, options, progress, context.RequestAborted)).WithTitle(title);
            var analysis = new Analysis(song, recorder.Finish(), spectrum());
            return json =>
            {
                json.WriteString("id", _analyses.Add(analysis));
                analysis.WriteFindings(json);
                json.WriteRounded("audioDelay", analysis.Media.Mp3DelaySeconds, 3);
                WriteSpectrogramExtent(json, analysis.Media);
            };
        });
    }

    private sealed record Analysis(Song Song, RecordingMedia Media, SpectralSummary? Spectrum)
    {
        public void WriteFindings(Utf8JsonWriter json)
        {
            json.WriteString("title", Song.Title);
            json.WriteSong(Song.Analysis);
            json.WriteObject("spectrum", Spectrum, json.WriteSpectralSummary);
            json.WriteWarnings(Media.Warnings);
        }
    }
}
