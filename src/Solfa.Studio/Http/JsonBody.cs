using System.Text.Json;
using System.Text.Json.Serialization.Metadata;

namespace Solfa.Studio;

/// <summary>Reads a request's body as JSON of a known shape.</summary>
internal static class JsonBody
{
    private const int MaxMegabytes = 16;

    public static async Task<T> ReadJsonAsync<T>(this HttpContext context, JsonTypeInfo<T> shape)
    {
        await using Stream body = await context.ReadFileAsync();
        if (body.Length > MaxMegabytes * 1_000_000)
        {
            throw new BadHttpRequestException(
                $"The request is larger than {MaxMegabytes} MB.", StatusCodes.Status413PayloadTooLarge);
        }

        try
        {
            return JsonSerializer.Deserialize(body, shape) ?? throw new JsonException();
        }
        catch (JsonException error)
        {
            throw new BadHttpRequestException($"The request's JSON is not as expected at {error.Path ?? "$"}.", error);
        }
    }
}
