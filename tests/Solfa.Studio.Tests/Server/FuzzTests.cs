using System.Globalization;
using System.Net;
using System.Net.WebSockets;
using System.Text.Json;

namespace Solfa.Studio.Tests;

/// <summary>Damaged requests get an answer or a clear refusal. SOLFA_FUZZ_SCALE multiplies the rounds, for a long run.</summary>
public sealed class FuzzTests : IDisposable
{
    private const int Rate = 16_000;

    private static readonly float[] Tone = Pipeline.ReadAll(Sounds.Sung(60, seconds: 0.4).AsAudio(), Rate);
    private static readonly byte[] Wav = Tone.AsAudio(Rate).AsWav();
    private static readonly byte[] Abc = "T:Up\nM:3/4\nL:1/4\nQ:1/4=200\nK:D\n|: (3D/E/F/ G2- | G z A :|\nw:la la\n"u8.ToArray();

    private static readonly float[] OddSamples = [float.NaN, float.PositiveInfinity, float.MinValue, float.Epsilon, 1e19f, -4f];

    private static readonly string[] OddValues =
    [
        "", "%20", "0", "-0", "1", "-1", "0.5", "48", "-48", "127", "600", "60000", "-60000", "1e9", "2147483648", "1e999", "NaN",
        "true", "%00", "%FF", "%EF%BF%BE", "%E9%AB%98", "..%2F..", "'", "C-1", "G9", "Cb%23", "none", "1&from=2", new('9', 400),
    ];

    private static readonly string[] Questions =
    [
        "/app/tone?pitch=60&sound=piano&a4=440",
        "/app/score?score=twinkle&part=1&transpose=2&tempo=100&from=2&to=3",
        "/app/score/audio?score=major-scale&transpose=2&from=1&to=1&sound=sine&metronome=true&countIn=true&a4=440",
        "/app/progression?chords=C+G7+Am+F%2FA",
        "/app/diagram?chords=F%23m7",
        "/app/drill/audio?chords=C&tempo=240&bars=1",
        "/app/library/tracks?genre=jazz&key=Am&tempo=90-120&words=a&page=0",
        "/app/library/tracks.csv?like=1&genre=jazz&tempo=90..",
    ];

    private static readonly (string Address, byte[] Body)[] Uploads =
    [
        ("/app/scores?name=up.abc", Abc),
        ("/app/scores?name=up.wav", Wav),
        ("/app/analyses?name=up.wav", Wav),
        ("/app/latency?", Wav),
        ("/app/library/examples?", Wav),
        ("/app/takes/note?pitch=60&a4=440", Wav),
        ("/app/takes/song?score=twinkle&transpose=0&tempo=300&to=1&latency=0&free=false", Wav),
        ("/app/takes/chords?chords=C&tempo=240&bars=1&latency=0&method=knn", Wav),
        ("/api/pitch?method=first-peak", Wav),
        ("/api/describe?", Wav),
        ("/api/sing/note?note=C4&a4=440&latency=0", Wav),
    ];

    private readonly RunningStudio _studio = new();
    private readonly Random _random = new(8);

    private static int Scale =>
        int.Parse(Environment.GetEnvironmentVariable("SOLFA_FUZZ_SCALE") ?? "1", CultureInfo.InvariantCulture);

    public void Dispose() => _studio.Dispose();

    [Fact]
    public async Task Mutated_parameters_get_an_answer_or_a_refusal()
    {
        await _studio.IndexSmallLibraryAsync();
        for (int round = 0; round < 20 * Questions.Length * Scale; round++)
        {
            string address = Mutate(Questions[round % Questions.Length]);

            await AssertAnsweredAsync(await _studio.Client.GetAsync(address), address);
        }
    }

    [Fact]
    public async Task Mutated_uploads_get_an_answer_or_a_refusal()
    {
        for (int round = 0; round < 4 * Uploads.Length * Scale; round++)
        {
            (string address, byte[] body) = Uploads[round % Uploads.Length];
            (address, body) = _random.Next(3) == 0 ? (Mutate(address), body) : (address, Mutate(body));

            await AssertAnsweredAsync(await _studio.PostAsync(address, body), $"round {round}, {address}");
        }
    }

    [Fact]
    public async Task Mutated_songs_and_changes_get_an_answer_or_a_refusal_and_leave_a_song_that_opens()
    {
        OpenedSong song = await OpenedSong.AddAsync(_studio, "up.wav", Wav);
        byte[] bundle = await song.GetAsync("/bundle"), stereo = AudioSource.FromSamples(Tone, Rate, channels: 2).AsWav();
        (HttpMethod Method, string Path, byte[] Body)[] changes =
        [
            (HttpMethod.Put, "/practice?",
                """{"transpose":2,"capo":1,"speed":90,"loop":{"start":0,"end":1},"keptLoops":[]}"""u8.ToArray()),
            (HttpMethod.Post, "/corrections?semitones=1",
                """[{"type":"note","start":0.1,"end":0.3,"midi":60},{"type":"tempo","tempo":90}]"""u8.ToArray()),
            (HttpMethod.Delete, "/corrections?count=1", Abc),
            (HttpMethod.Put, "/words?", "[00:00.10]Twinkle, twinkle, little star\n[00:00.30]How I wonder\n"u8.ToArray()),
            (HttpMethod.Put, "/words/0?seconds=0.2", Abc),
            (HttpMethod.Post, "/takes/song?from=1&to=1&transpose=0&speed=100&lead=0&delay=0", stereo),
            (HttpMethod.Post, "/takes/chords?from=1&to=1&capo=0&speed=100&delay=0", stereo),
        ];
        for (int round = 0; round < 6 * changes.Length * Scale; round++)
        {
            (HttpMethod method, string path, byte[] body) = changes[round % changes.Length];
            (path, body) = _random.Next(3) == 0 ? (Mutate(path), body) : (path, Mutate(body));

            await AssertAnsweredAsync(await song.RequestAsync(method, path, body), $"round {round}, {path}");
            Assert.True((await song.SendAsync(HttpMethod.Get, "")).TryGetProperty("revision", out _), $"round {round}");
            if (round % changes.Length == 0)
            {
                await AssertAnsweredAsync(await _studio.PostAsync("/app/songs?name=up.zip", Mutate(bundle)), $"bundle {round}");
            }
        }
    }

    [Theory]
    [InlineData("pitch?")]
    [InlineData("chords?")]
    [InlineData("chords?method=bayes&")]
    public async Task Mutated_messages_get_answers_or_a_close_with_its_reason(string question)
    {
        int[] rates = [8_000, 16_000, 44_100, 48_000];
        for (int round = 0; round < 10 * Scale; round++)
        {
            using ClientWebSocket socket = await _studio.ConnectAsync($"/app/live/{question}rate={Pick(rates)}");

            await ConverseAsync(socket, [.. Enumerable.Range(0, 4).Select(_ => Mutate(LiveMessages.Of(round, Spoil(Tone))))]);

            bool isExplained = socket.CloseStatusDescription is { Length: > 0 };
            Assert.True(socket.CloseStatus == WebSocketCloseStatus.NormalClosure || isExplained, $"round {round}");
        }
    }

    [Fact]
    public async Task A_voice_is_heard_again_after_samples_that_are_no_sound()
    {
        using ClientWebSocket socket = await _studio.ConnectAsync($"/app/live/pitch?rate={Rate}");
        float[][] blocks = [Spoil(Tone), Spoil(Tone), Tone, Tone, Tone, Tone];

        List<JsonElement> replies = await ConverseAsync(socket, [.. blocks.Select(block => LiveMessages.Of(0, block))]);

        Assert.Equal(60, replies[^1].GetProperty("steady").GetDouble(), 0.2);
    }

    private static async Task AssertAnsweredAsync(HttpResponseMessage response, string request)
    {
        using (response)
        {
            string text = await response.Content.ReadAsStringAsync();
            bool hasFailed = response.StatusCode >= HttpStatusCode.InternalServerError
                || text.Contains("an error of its own", StringComparison.Ordinal);
            Assert.False(hasFailed, hasFailed ? $"{request}: {text}" : null);
        }
    }

    /// <summary>Sends each message in two fragments, says goodbye, and gives every reply up to the close.</summary>
    private async Task<List<JsonElement>> ConverseAsync(ClientWebSocket socket, byte[][] messages)
    {
        foreach (byte[] message in messages)
        {
            int cut = _random.Next(message.Length + 1);
            await socket.SendAsync(message.AsMemory(..cut), WebSocketMessageType.Binary, endOfMessage: false, default);
            await socket.SendAsync(message.AsMemory(cut..), WebSocketMessageType.Binary, endOfMessage: true, default);
        }

        await socket.CloseOutputAsync(WebSocketCloseStatus.NormalClosure, null, default);
        List<JsonElement> replies = [];
        while (await socket.ReadReplyAsync() is { } reply)
        {
            replies.Add(reply);
        }

        return replies;
    }

    private T Pick<T>(T[] choices) => choices[_random.Next(choices.Length)];

    /// <summary>Gives one or two parameters an odd value.</summary>
    private string Mutate(string address)
    {
        string[] halves = address.Split('?'), parameters = halves[1].Split('&');
        for (int changes = _random.Next(1, 3); changes > 0; changes--)
        {
            int place = _random.Next(parameters.Length);
            parameters[place] = $"{parameters[place].Split('=')[0]}={Pick(OddValues)}";
        }

        return $"{halves[0]}?{string.Join('&', parameters)}";
    }

    /// <summary>Changes a few bytes, often in the header, and now and then cuts the rest off or repeats it.</summary>
    private byte[] Mutate(byte[] original)
    {
        const int HeaderBytes = 48;
        byte[] bytes = [.. original];
        for (int changes = _random.Next(1, 4); changes > 0; changes--)
        {
            bytes[_random.Next(_random.Next(2) == 0 ? HeaderBytes : bytes.Length)] = (byte)_random.Next(256);
        }

        return _random.Next(12) switch
        {
            0 => bytes[.._random.Next(HeaderBytes)],
            1 => bytes[.._random.Next(bytes.Length)],
            2 => [.. bytes, .. bytes, .. bytes],
            _ => bytes,
        };
    }

    private float[] Spoil(float[] original)
    {
        float[] samples = [.. original];
        foreach (float odd in _random.GetItems(OddSamples, 4))
        {
            samples.AsSpan(_random.Next(samples.Length - 500), _random.Next(500)).Fill(odd);
        }

        return samples;
    }
}
