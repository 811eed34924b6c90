using System.Buffers;
using System.Buffers.Binary;
using System.Net.WebSockets;
using System.Runtime.InteropServices;
using System.Text.Json;

namespace Solfa.Studio;

/// <summary>
/// One WebSocket. Each message from the page is a time on its clock (float64) and the samples that start then (float32).
/// Each reply is JSON whose <c>time</c> says how far the engine has got, so that the page can drop audio rather than fall behind.
/// </summary>
internal static class LiveSession
{
    public const int MaxMessageBytes = 64 * 1024;

    private const int HeaderBytes = sizeof(double);
    private const double MaxClockSeconds = 1e9;
    private const double LongestSilenceSeconds = 0.05;

    public static async Task RunAsync(WebSocket socket, IListener listener, CancellationToken cancellationToken)
    {
        byte[] message = new byte[MaxMessageBytes + 1];
        var reply = new ArrayBufferWriter<byte>();
        await using var json = new Utf8JsonWriter(reply);
        long samplesHeard = 0, samplesAnswered = 0;
        while (await ReceiveAsync(socket, message, cancellationToken) is { } length)
        {
            double seconds = BinaryPrimitives.ReadDoubleLittleEndian(message);
            double origin = seconds - ((double)samplesHeard / listener.SampleRate);
            ReadOnlySpan<float> samples = MemoryMarshal.Cast<byte, float>(message.AsSpan(HeaderBytes..length));
            samplesHeard += samples.Length;

            reply.ResetWrittenCount();
            json.Reset();
            json.WriteStartObject();
            if (listener.Hear(samples, origin, json)
                || samplesHeard - samplesAnswered > LongestSilenceSeconds * listener.SampleRate)
            {
                json.WriteRounded("time", origin + ((double)samplesHeard / listener.SampleRate), 4);
                json.WriteEndObject();
                await json.FlushAsync(cancellationToken);
                await socket.SendAsync(reply.WrittenMemory, WebSocketMessageType.Text, endOfMessage: true, cancellationToken);
                samplesAnswered = samplesHeard;
            }
        }
    }

    /// <summary>Gives the length of the next sound message, or null once the socket is closed.</summary>
    private static async ValueTask<int?> ReceiveAsync(WebSocket socket, byte[] message, CancellationToken cancellationToken)
    {
        ValueWebSocketReceiveResult part;
        int length = 0;
        do
        {
            part = await socket.ReceiveAsync(message.AsMemory(length), cancellationToken);
            length += part.Count;
        }
        while (!part.EndOfMessage && length <= MaxMessageBytes);

        if (WhyClose(part.MessageType, message.AsSpan(0, length)) is not var (status, sentence))
        {
            return length;
        }

        await socket.CloseAsync(status, sentence, cancellationToken);
        return null;
    }

    private static (WebSocketCloseStatus, string)? WhyClose(WebSocketMessageType type, ReadOnlySpan<byte> message) => type switch
    {
        WebSocketMessageType.Close => (WebSocketCloseStatus.NormalClosure, ""),
        _ when message.Length > MaxMessageBytes =>
            (WebSocketCloseStatus.MessageTooBig, $"A message may hold at most {MaxMessageBytes} bytes."),
        WebSocketMessageType.Binary when message.Length >= HeaderBytes && message.Length % sizeof(float) == 0
            && BinaryPrimitives.ReadDoubleLittleEndian(message) is >= 0 and <= MaxClockSeconds => null,
        _ => (WebSocketCloseStatus.InvalidPayloadData, "A message must be a time as float64, then samples as float32."),
    };
}
