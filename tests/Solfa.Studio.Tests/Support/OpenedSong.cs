using System.Text;
using System.Text.Json;
using Solfa.Formats;

namespace Solfa.Studio.Tests;

/// <summary>A song of a running studio, as one tab has it.</summary>
internal sealed class OpenedSong(RunningStudio studio, string id)
{
    private static readonly Lazy<byte[]> DemoFile = new(() =>
    {
        var file = new MemoryStream();
        SongFile.Write(file, Song.From(Song.Analyze(DemoSong.Play())).WithTitle("Demo"));
        return file.ToArray();
    });

    public string Id => id;

    public string Revision { get; private set; } = "";

    /// <summary>The song as the server last showed it.</summary>
    public JsonElement View { get; private set; }

    public IEnumerable<string?> ChordNames =>
        View.GetProperty("chords").EnumerateArray().Select(chord => chord.GetProperty("name").GetString());

    /// <summary>The demo song without its recording. It is analysed once for all the tests.</summary>
    public static Task<OpenedSong> AddDemoAsync(RunningStudio studio) => AddAsync(studio, "demo.song", DemoFile.Value);

    public static async Task<OpenedSong> AddAsync(RunningStudio studio, string name, byte[] file) =>
        await OpenAsync(studio, (await TryAddAsync(studio, name, file)).GetProperty("id").GetString()!);

    /// <summary>The last line of the answer, which is the result or the error.</summary>
    public static async Task<JsonElement> TryAddAsync(RunningStudio studio, string name, byte[] file)
    {
        using HttpResponseMessage response = await studio.PostAsync($"/app/songs?name={Uri.EscapeDataString(name)}", file);
        return JsonElement.Parse((await response.Content.ReadAsStringAsync()).TrimEnd().Split('\n')[^1]);
    }

    public static async Task<OpenedSong> OpenAsync(RunningStudio studio, string id)
    {
        var song = new OpenedSong(studio, id);
        await song.SendAsync(HttpMethod.Get, "");
        return song;
    }

    public Task<byte[]> GetAsync(string path) => studio.Client.GetByteArrayAsync($"/app/songs/{id}{path}");

    public async Task<string> ExportAsync(string extension) =>
        Encoding.UTF8.GetString(await GetAsync($"/exports/song{extension}"));

    public Task<JsonElement> SendAsync(HttpMethod method, string path, string body = "") =>
        SendAsync(method, path, Encoding.UTF8.GetBytes(body));

    public async Task<JsonElement> SendAsync(HttpMethod method, string path, byte[] body)
    {
        using HttpResponseMessage response = await RequestAsync(method, path, body);
        JsonElement answer = await RunningStudio.JsonOf(response);
        Revision = answer.TryGetProperty("revision", out JsonElement revision) ? revision.GetString()! : Revision;
        View = answer.TryGetProperty("song", out JsonElement song) ? song : View;
        return answer;
    }

    public async Task<HttpResponseMessage> RequestAsync(HttpMethod method, string path, byte[] body)
    {
        using var request =
            new HttpRequestMessage(method, $"/app/songs/{id}{path}{(path.Contains('?') ? '&' : '?')}revision={Revision}");
        request.Content = new ByteArrayContent(body);
        return await studio.Client.SendAsync(request);
    }

    /// <summary>The JSON fields <c>start</c> and <c>end</c> of the bars from one printed number to another.</summary>
    public string Bars(int first, int last) =>
        $""" "start": {Bar(first).GetProperty("start")}, "end": {Bar(last).GetProperty("end")} """;

    private JsonElement Bar(int number) =>
        View.GetProperty("bars").EnumerateArray().First(bar => bar.GetProperty("number").GetInt32() == number);
}
