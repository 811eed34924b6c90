using System.Net.WebSockets;
using System.Runtime.InteropServices;
using System.Text.Json;

namespace Solfa.Studio.Tests;

/// <summary>The page's side of the live WebSocket.</summary>
internal static class LiveMessages
{
    public static byte[] Of(double seconds, float[] samples) =>
        [.. BitConverter.GetBytes(seconds), .. MemoryMarshal.AsBytes(samples.AsSpan())];

    /// <summary>The next reply, or null if the socket was closed.</summary>
    public static async Task<JsonElement?> ReadReplyAsync(this WebSocket socket)
    {
        var reply = new MemoryStream();
        await using Stream incoming = WebSocketStream.CreateReadableMessageStream(socket);
        await incoming.CopyToAsync(reply);
        return reply.Length > 0 ? JsonElement.Parse(reply.ToArray()) : null;
    }
}
