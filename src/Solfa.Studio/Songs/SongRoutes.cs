using System.Text.Json;

namespace Solfa.Studio;

/// <summary>The Songs room's list, and the changes to a song. A change names the revision that its page has seen.</summary>
internal sealed class SongRoutes(SongStore store)
{
    public const string OneSong = "/app/songs/{id}";

    public void Map(IEndpointRouteBuilder routes)
    {
        routes.MapGet("/app/songs", ListAsync);
        routes.MapPost("/app/songs", AddAsync);
        routes.MapGet(OneSong, DescribeAsync);
        routes.MapDelete(OneSong, DeleteAsync);
        routes.MapPut($"{OneSong}/title", context =>
            EditAsync(context, song => song.WithTitle(context.Text("title") ?? throw Query.Missing("title"))));
        routes.MapPut($"{OneSong}/practice", PractiseAsync);
        routes.MapPost($"{OneSong}/corrections", CorrectAsync);
        routes.MapPost($"{OneSong}/corrections/repeats", context =>
            AddCorrectionsAsync(context, song => song.Correct(RepeatsOfLast(song)), offersRepeats: false));
        routes.MapDelete($"{OneSong}/corrections", UndoAsync);
        routes.MapPut($"{OneSong}/words", SetWordsAsync);
        routes.MapPut($"{OneSong}/words/{{line}}", context => EditAsync(context, song => StartLine(song, context)));
        routes.MapPost($"{OneSong}/analysis", ListenAgainAsync);
    }

    public static string IdOf(HttpContext context) => context.Text("id") ?? "";

    private static IReadOnlyList<PassageCorrection> RepeatsOfLast(Song song) =>
        song.Corrections is [.., PassageCorrection last] ? song.RepeatsOf(last) : [];

    private static Song StartLine(Song song, HttpContext context) => song.WithLyrics(song.Lyrics?.WithLineStart(
        context.Whole("line", 0, song.Lyrics.Lines.Count - 1) ?? throw Query.Missing("line"),
        context.Number("seconds", 0, 24 * 3600) ?? throw Query.Missing("seconds")));

    private static void WriteState(Utf8JsonWriter json, KeptSong kept, bool includesSong)
    {
        json.WriteString("revision", kept.Revision);
        json.WritePropertyName("practice");
        JsonSerializer.Serialize(json, kept.Practice, StoreJson.Default.Practice);
        if (includesSong)
        {
            json.WriteObject("song", kept, json.WriteSongView);
        }
    }

    private Task ListAsync(HttpContext context) => context.ReplyAsync(json =>
    {
        json.WriteString("folder", store.Location);
        json.WriteObjects("songs", store.All, folder =>
        {
            SongSummary summary = folder.Summarize();
            json.WriteString("id", folder.Id);
            json.WriteString("title", summary.Title);
            json.WriteString("key", summary.Key);
            json.WriteRounded("tempo", summary.Tempo, 1);
            json.WriteRounded("duration", summary.Duration, 3);
            json.WriteBoolean("hasSound", folder.RecordingPath is not null);
            json.WriteNumber("bytes", folder.Bytes);
        });
    });

    private async Task AddAsync(HttpContext context)
    {
        await using Stream file = await context.ReadFileAsync();
        await context.ReplyWithProgressAsync(progress =>
        {
            SongFolder added =
                new SongIntake(store).Take(file, context.UploadName(), context.UploadTitle(), progress, context.RequestAborted);
            return json => json.WriteString("id", added.Id);
        });
    }

    private Task DescribeAsync(HttpContext context)
    {
        KeptSong kept = store.Read(IdOf(context));
        return context.ReplyAsync(json => WriteState(json, kept, includesSong: kept.Revision != context.Text("revision")));
    }

    private Task DeleteAsync(HttpContext context)
    {
        store.Delete(IdOf(context));
        context.Response.StatusCode = StatusCodes.Status204NoContent;
        return Task.CompletedTask;
    }

    private async Task PractiseAsync(HttpContext context)
    {
        Practice practice = await context.ReadJsonAsync(StoreJson.Default.Practice);
        await ChangeAsync(context, kept => practice.IsValid
            ? kept with { Practice = practice }
            : throw new BadHttpRequestException("A setting of the practice is out of range."));
    }

    /// <summary>The corrections are in the key that lies <c>semitones</c> above the recording's.</summary>
    private async Task CorrectAsync(HttpContext context)
    {
        const int MaxSemitones = Practice.MaxSemitones + ChartOptions.MaxCapo;
        Correction[] corrections =
            Array.ConvertAll(await context.ReadJsonAsync(StoreJson.Default.JsonElementArray), SongFile.ReadCorrection);
        int semitones = context.Whole("semitones", -MaxSemitones, MaxSemitones) ?? 0;
        await AddCorrectionsAsync(
            context, song => song.Transpose(semitones).Correct(corrections).Transpose(-semitones),
            offersRepeats: corrections.Length == 1);
    }

    private Task AddCorrectionsAsync(HttpContext context, Func<Song, Song> correct, bool offersRepeats) =>
        EditAsync(context, correct, (json, before, after) =>
        {
            json.WriteNumber("added", after.Corrections.Count - before.Corrections.Count);
            json.WriteNumber("repeats", offersRepeats ? RepeatsOfLast(after).Count : 0);
        });

    private Task UndoAsync(HttpContext context)
    {
        int count = context.Whole("count", 0, Song.MaxCorrections) ?? 1;
        return EditAsync(context, song => song.WithCorrections(song.Corrections.SkipLast(count)), (json, before, _) =>
            json.WriteArray("undone", before.Corrections.TakeLast(count), json.WriteCorrection));
    }

    /// <summary>An empty body takes the words away.</summary>
    private async Task SetWordsAsync(HttpContext context)
    {
        await using Stream file = await context.ReadFileAsync();
        Lyrics? lyrics = file.Length == 0 ? null : LyricsFile.Read(file);
        await EditAsync(context, song => song.WithLyrics(lyrics), (json, _, _) => json.WriteWarnings(lyrics?.Warnings ?? []));
    }

    private Task ListenAgainAsync(HttpContext context)
    {
        SongFolder folder = store.Find(IdOf(context));
        var options = new SongOptions { Source = context.Flag("polyphonic") ? NoteSource.Polyphonic : NoteSource.Auto };
        return context.ReplyWithProgressAsync(progress =>
        {
            SongAnalysis heard = SongIntake.Listen(folder, options, progress, context.RequestAborted);
            store.Change(folder.Id, revision: null, kept => kept with { Song = kept.Song.WithAnalysis(heard) });
            return json => json.WriteString("id", folder.Id);
        });
    }

    private Task EditAsync(HttpContext context, Func<Song, Song> change, Action<Utf8JsonWriter, Song, Song>? writeMore = null) =>
        ChangeAsync(context, kept => kept with { Song = change(kept.Song) }, writeMore);

    /// <summary>A page that is out of date is sent the song as it now is, and its change is not made.</summary>
    private Task ChangeAsync(
        HttpContext context, Func<KeptSong, KeptSong> change, Action<Utf8JsonWriter, Song, Song>? writeMore = null)
    {
        KeptSong? before = null;
        string revision = context.Text("revision") ?? throw Query.Missing("revision");
        KeptSong? after = store.Change(IdOf(context), revision, kept => change(before = kept));
        return context.ReplyAsync(json =>
        {
            if (before is null || after is null)
            {
                json.WriteBoolean("outdated", true);
                WriteState(json, store.Read(IdOf(context)), includesSong: true);
                return;
            }

            WriteState(json, after, includesSong: after.Song != before.Song || !after.Practice.ShowsAlike(before.Practice));
            writeMore?.Invoke(json, before.Song, after.Song);
        });
    }
}
