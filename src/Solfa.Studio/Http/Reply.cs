using System.Buffers;
using System.Text.Json;
using Microsoft.AspNetCore.StaticFiles;

namespace Solfa.Studio;

/// <summary>Sends answers. Each is made whole first, so that a failure on the way can still be sent in its place.</summary>
internal static class Reply
{
    private static readonly FileExtensionContentTypeProvider ContentTypes = new();

    /// <summary>Sends one JSON object with the given fields.</summary>
    public static async Task ReplyAsync(this HttpContext context, Action<Utf8JsonWriter> writeFields)
    {
        ReadOnlyMemory<byte> body = Json(writeFields);
        context.Response.ContentType = "application/json; charset=utf-8";
        context.Response.ContentLength = body.Length;
        await context.Response.Body.WriteAsync(body, context.RequestAborted);
    }

    /// <summary>Sends what a writer writes, as a download. It has no name, so that the page's link can give it one.</summary>
    public static async Task ReplyFileAsync(this HttpContext context, string extension, Action<Stream> write)
    {
        await using FileStream file = TemporaryFile.Create();
        write(file);
        file.Position = 0;
        context.Response.Headers.ContentDisposition = "attachment";

        // Players seek by asking for ranges.
        await Results.Stream(file, ContentTypeOf(extension), enableRangeProcessing: true).ExecuteAsync(context);
    }

    public static async Task ReplyAudioAsync(this HttpContext context, AudioSource audio)
    {
        using (audio)
        {
            await context.ReplyFileAsync(".wav", stream => WavFile.Write(stream, audio));
        }
    }

    public static ReadOnlyMemory<byte> Json(Action<Utf8JsonWriter> writeFields)
    {
        var buffer = new ArrayBufferWriter<byte>();
        using (var json = new Utf8JsonWriter(buffer))
        {
            json.WriteStartObject();
            writeFields(json);
            json.WriteEndObject();
        }

        return buffer.WrittenMemory;
    }

    public static string ContentTypeOf(string name) =>
        ContentTypes.TryGetContentType(name, out string? type) ? type : "application/octet-stream";
}
