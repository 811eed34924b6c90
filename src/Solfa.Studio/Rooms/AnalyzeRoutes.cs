using System.Text.Json;

namespace Solfa.Studio;

/// <summary>
/// The Analyze room: one pass over a recording, and then its sound, picture and exports for as long as it is among the latest.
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

    private static Action<Stream> WriterOf(string file, Analysis analysis)
    {
        (string title, SongReport report, _) = analysis;
        SongAnalysis song = report.Song;
        return file switch
        {
            "audio.mp3" => stream => report.Preview?.Mp3.ToList().ForEach(piece => stream.Write(piece)),
            "spectrogram.png" => stream => SpectrogramPicture.WritePng(stream, report.Spectrogram),
            "export.html" => stream => ReportPage.Write(stream, report, title),
            "export.musicxml" => stream => TranscriptionFile.WriteMusicXml(stream, song.Notes, title, song.Chords),
            "export.mid" => stream => TranscriptionFile.WriteMidi(stream, song.Notes),
            "export.csv" => stream => TranscriptionFile.WriteCsv(stream, song.Notes),
            "export.cho" => stream => ChordProFile.Write(stream, new ChordChart(song.Chords), title),
            "export.lab" => stream => ChordTrackFile.WriteLab(stream, song.Chords),
            "export.json" => stream => stream.Write(Reply.Json(analysis.WriteFindings).Span),
            _ => throw Refusal.NotFound("An analysis has no such file."),
        };
    }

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
            Func<SpectralSummary?> spectrum = group.Add(() => new SpectralAnalyzer());
            var analysis =
                new Analysis(title, SongReport.Create(audio, options, group, progress, context.RequestAborted), spectrum());
            return json =>
            {
                json.WriteString("id", _analyses.Add(analysis));
                analysis.WriteFindings(json);
                json.WriteRounded("audioDelay", analysis.Report.Preview?.DelaySeconds, 3);
                json.WriteObject("spectrogram", analysis.Report.Spectrogram, picture =>
                    SpectrogramPicture.WriteExtent(json, picture));
            };
        });
    }

    private sealed record Analysis(string Title, SongReport Report, SpectralSummary? Spectrum)
    {
        public void WriteFindings(Utf8JsonWriter json)
        {
            json.WriteString("title", Title);
            json.WriteSong(Report.Song);
            json.WriteObject("spectrum", Spectrum, json.WriteSpectralSummary);
            json.WriteWarnings(Report.Warnings);
        }
    }
}
