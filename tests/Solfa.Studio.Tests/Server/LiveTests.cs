using System.Net.WebSockets;
using System.Text.Json;

namespace Solfa.Studio.Tests;

public sealed class LiveTests : IDisposable
{
    private readonly RunningStudio _studio = new();

    public void Dispose() => _studio.Dispose();

    [Fact]
    public async Task Frames_keep_to_the_pages_clock_after_audio_was_dropped()
    {
        using ClientWebSocket socket = await _studio.ConnectAsync($"/app/live/pitch?rate={Signals.Rate}");

        await ExchangeAsync(socket, LiveMessages.Of(10, Sounds.Sung(57, 0.3)));
        JsonElement reply = (await ExchangeAsync(socket, LiveMessages.Of(50, Sounds.Sung(57, 0.3))))!.Value;

        Assert.Equal(50.3, reply.GetProperty("time").GetDouble(), 0.001);
        JsonElement lastFrame = reply.GetProperty("frames").EnumerateArray().Last();
        Assert.InRange(lastFrame[0].GetDouble(), 50.2, 50.3);
        Assert.Equal(57, lastFrame[1].GetDouble(), 0.05);
        Assert.Equal(57, reply.GetProperty("steady").GetDouble(), 0.1);
    }

    [Theory]
    [InlineData(45)]
    [InlineData(64)]
    public async Task A_note_is_named_from_its_first_60_milliseconds(int midi)
    {
        using ClientWebSocket socket = await _studio.ConnectAsync($"/app/live/pitch?rate={Signals.Rate}");

        await ExchangeAsync(socket, LiveMessages.Of(0, new float[Signals.Rate / 5]));
        JsonElement reply = (await ExchangeAsync(socket, LiveMessages.Of(0.2, Sounds.Sung(midi, 0.06))))!.Value;

        Assert.Equal(midi, reply.GetProperty("steady").GetDouble(), 0.4);
    }

    [Fact]
    public async Task A_lone_note_is_playing_but_no_chord()
    {
        using ClientWebSocket socket = await _studio.ConnectAsync($"/app/live/chords?rate={Signals.Rate}");
        JsonElement? reply = null;

        foreach ((int index, float[] block) in Sounds.Sung(60, 2).Chunk(Signals.Rate / 4).Index())
        {
            reply = await ExchangeAsync(socket, LiveMessages.Of(index / 4.0, block));
        }

        JsonElement reading = reply!.Value.GetProperty("reading");
        Assert.True(reading.GetProperty("playing").GetBoolean());
        Assert.Equal(JsonValueKind.Null, reading.GetProperty("chord").ValueKind);
        Assert.Equal(1, reading.GetProperty("profile")[0].GetDouble());
    }

    [Theory]
    [InlineData(LiveSession.MaxMessageBytes + 4, WebSocketCloseStatus.MessageTooBig, "at most 65536 bytes")]
    [InlineData(10, WebSocketCloseStatus.InvalidPayloadData, "samples as float32")]
    [InlineData(0, WebSocketCloseStatus.InvalidPayloadData, "a time as float64")]
    public async Task A_wrong_message_closes_the_socket_with_the_reason(int bytes, WebSocketCloseStatus status, string words)
    {
        using ClientWebSocket socket = await _studio.ConnectAsync("/app/live/pitch?rate=48000");

        Assert.Null(await ExchangeAsync(socket, new byte[bytes]));

        Assert.Equal(status, socket.CloseStatus);
        Assert.Contains(words, socket.CloseStatusDescription, StringComparison.Ordinal);
    }

    /// <summary>Sends a message, and gives the reply or null if the socket was closed.</summary>
    private static async Task<JsonElement?> ExchangeAsync(ClientWebSocket socket, byte[] message)
    {
        await socket.SendAsync(message, WebSocketMessageType.Binary, endOfMessage: true, default);
        return await socket.ReadReplyAsync();
    }
}
