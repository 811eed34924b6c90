using System.Collections.Concurrent;
using System.Text.Json;

namespace Solfa.Studio;

/// <summary>What is made from a kept song: its sound, pictures and exports. What is slow to make is kept in its folder.</summary>
internal sealed class SongFileRoutes(SongStore store)
{
    private const string SpectrogramName = "spectrogram.png";
    private const string SoundFactsName = "sound.json";
    private const string BackingName = "backing.wav";

    // A backing is some 10 MB a minute, and is made again in seconds.
    private const int KeptBackings = 10;

    private readonly ConcurrentDictionary<string, Lock> _making = [];

    private delegate void Maker(SongFolder folder, IProgress<double>? progress, CancellationToken cancellationToken);

    public void Map(IEndpointRouteBuilder routes)
    {
        const string Song = SongRoutes.OneSong;

        // Our own decode, because browsers differ in the formats that they know and in the silence that they put first.
        routes.MapGet($"{Song}/sound", context => context.ReplyAudioAsync(FolderOf(context).OpenRecording()));
        routes.MapPost($"{Song}/backing", context => context.ReplyWithProgressAsync(progress =>
        {
            long bytes = new FileInfo(Kept(context, BackingName, MakeBacking, progress)).Length;
            return json => json.WriteNumber("bytes", bytes);
        }));
        routes.MapGet($"{Song}/backing", context => SendKeptAsync(context, BackingName, MakeBacking));
        routes.MapGet($"{Song}/findings", FindingsAsync);
        routes.MapGet($"{Song}/spectrogram", context => SendKeptAsync(context, SpectrogramName, StudySound));
        routes.MapGet($"{Song}/bundle", context =>
            context.ReplyFileAsync(".zip", stream => SongBundle.Write(stream, FolderOf(context))));
        routes.MapGet($"{Song}/exports/{{file}}", ExportAsync);
    }

    /// <summary>Playing a song needs neither its timbre nor its spectrogram, so they wait until they are looked at.</summary>
    private static void StudySound(SongFolder folder, IProgress<double>? progress, CancellationToken cancellationToken)
    {
        using AudioSource audio = folder.OpenRecording();
        var group = new AnalyzerGroup(Environment.ProcessorCount);
        Func<SpectralSummary?> spectrum = group.Add(Timbre.CreateSpectralAnalyzer);
        using var recorder = new MediaRecorder(audio, group, keepsSound: false);
        group.Run(audio, progress, cancellationToken);
        RecordingMedia media = recorder.Finish();
        AtomicFile.Replace(folder[SpectrogramName], media.WriteSpectrogram);
        AtomicFile.Replace(folder[SoundFactsName], stream => stream.Write(Reply.Json(json =>
        {
            json.WriteObject("spectrum", spectrum(), json.WriteSpectralSummary);
            AnalyzeRoutes.WriteSpectrogramExtent(json, media);
            json.WriteWarnings(media.Warnings);
        }).Span));
    }

    private void MakeBacking(SongFolder folder, IProgress<double>? progress, CancellationToken cancellationToken)
    {
        foreach (string old in store.All.Select(song => song[BackingName]).Where(File.Exists).Skip(KeptBackings - 1))
        {
            File.Delete(old);
        }

        using AudioSource audio = folder.OpenRecording(), backing = Backing.Of(audio, null, progress);
        AtomicFile.Replace(folder[BackingName], stream => WavFile.Write(stream, backing, WavEncoding.Pcm16, cancellationToken));
    }

    private SongFolder FolderOf(HttpContext context) => store.Find(SongRoutes.IdOf(context));

    /// <summary>Gives the path of a file in a song's folder, which is made once however many ask for it.</summary>
    private string Kept(HttpContext context, string name, Maker make, IProgress<double>? progress = null)
    {
        SongFolder folder = FolderOf(context);
        lock (_making.GetOrAdd(folder[name], _ => new Lock()))
        {
            if (!File.Exists(folder[name]))
            {
                make(folder, progress, context.RequestAborted);
            }
        }

        return folder[name];
    }

    private async Task SendKeptAsync(HttpContext context, string name, Maker make)
    {
        string path = await Background.RunAsync(() => Kept(context, name, make));
        await Results.Stream(InputFile.OpenRead(path), Reply.ContentTypeOf(name)).ExecuteAsync(context);
    }

    private async Task FindingsAsync(HttpContext context)
    {
        KeptSong kept = store.Read(SongRoutes.IdOf(context));
        JsonElement facts = JsonElement.Parse(kept.Folder.RecordingPath is null
            ? "{}"
            : await Background.RunAsync(() => File.ReadAllText(Kept(context, SoundFactsName, StudySound))));
        await context.ReplyAsync(json =>
        {
            json.WriteSong(kept.Song.Analysis);
            foreach (JsonProperty fact in facts.EnumerateObject())
            {
                fact.WriteTo(json);
            }
        });
    }

    /// <summary>Exports are in the key and with the capo that are practised, as on the screen.</summary>
    private async Task ExportAsync(HttpContext context)
    {
        SongExporter exporter = SongExports.Find(context.Text("file") ?? "")
            ?? throw Refusal.NotFound("There is no such export.");
        KeptSong kept = store.Read(SongRoutes.IdOf(context));
        var options = new ExportOptions { Chart = kept.Practice.Chart };

        // The report plays the record, which would clash with a transposed page.
        if (exporter.Extension == ".html" && kept is { Folder.RecordingPath: not null, Practice.Transpose: 0 })
        {
            using AudioSource audio = kept.Folder.OpenRecording();
            RecordingMedia media = await Background.RunAsync(() => RecordingMedia.Read(audio, null, context.RequestAborted));
            options = options with { Media = media };
        }

        await context.ReplyFileAsync(exporter.Extension, stream => exporter.Write(stream, kept.Shown, options));
    }
}
