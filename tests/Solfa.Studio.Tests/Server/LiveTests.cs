using System.Net.WebSockets;
using System.Runtime.InteropServices;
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

        await ExchangeAsync(socket, MessageOf(10, Sounds.Sung(57, 0.3)));
        JsonElement reply = (await ExchangeAsync(socket, MessageOf(50, Sounds.Sung(57, 0.3))))!.Value;

        Assert.Equal(50.3, reply.GetProperty("time").GetDouble(), 0.001);
        JsonElement lastFrame = reply.GetProperty("frames").EnumerateArray().Last();
        Assert.InRange(lastFrame[0].GetDouble(), 50.2, 50.3);
        Assert.Equal(57, lastFrame[1].GetDouble(), 0.05);
        Assert.Equal(57, reply.GetProperty("steady").GetDouble(), 0.1);
    }

    [Fact]
    public async Task A_lone_note_is_playing_but_no_chord()
    {
        using ClientWebSocket socket = await _studio.ConnectAsync($"/app/live/chords?rate={Signals.Rate}");
        JsonElement? reply = null;

        foreach ((int index, float[] block) in Sounds.Sung(60, 2).Chunk(Signals.Rate / 4).Index())
        {
            reply = await ExchangeAsync(socket, MessageOf(index / 4.0, block));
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

    [Theory]
    [InlineData("pitch")]
    [InlineData("chords")]
    public async Task Mutated_messages_get_an_answer_or_a_refusal(string question)
    {
        var random = new Random(8);
        for (int round = 0; round < 20; round++)
        {
            byte[] message = MessageOf(1, Sounds.Sung(60, 0.3));
            for (int change = 0; change < 4; change++)
            {
                random.NextBytes(message.AsSpan(random.Next(random.Next(8) == 0 ? 8 : message.Length - 500), random.Next(500)));
            }

            using ClientWebSocket socket = await _studio.ConnectAsync($"/app/live/{question}?rate={Signals.Rate}");
            JsonElement? reply = await ExchangeAsync(socket, message[..^(random.Next(4) == 0 ? random.Next(8) : 0)]);
            Assert.True(reply?.TryGetProperty("time", out _) ?? socket.CloseStatus == WebSocketCloseStatus.InvalidPayloadData);
        }
    }

    private static byte[] MessageOf(double seconds, float[] samples) =>
        [.. BitConverter.GetBytes(seconds), .. MemoryMarshal.AsBytes(samples.AsSpan())];

    /// <summary>Sends a message, and gives the reply or null if the socket was closed.</summary>
    private static async Task<JsonElement?> ExchangeAsync(ClientWebSocket socket, byte[] message)
    {
        await socket.SendAsync(message, WebSocketMessageType.Binary, endOfMessage: true, default);
        var reply = new MemoryStream();
        await using Stream incoming = WebSocketStream.CreateReadableMessageStream(socket);
        await incoming.CopyToAsync(reply);
        return reply.Length > 0 ? JsonElement.Parse(reply.ToArray()) : null;
    }
}
