using System.Text.Json;

namespace Solfa.Studio;

/// <summary>Answers every failure with a status and <c>{"error": sentence}</c>, beside which its cause stands as data.</summary>
internal static class Refusal
{
    public static async Task CatchAsync(HttpContext context, RequestDelegate next)
    {
        try
        {
            await next(context);
            if (context.Response is { HasStarted: false, StatusCode: >= StatusCodes.Status400BadRequest and int status })
            {
                await SendAsync(context, status, $"The studio has no {context.Request.Method} {context.Request.Path}.");
            }
        }
        catch (Exception error) when (!context.Response.HasStarted && !context.RequestAborted.IsCancellationRequested)
        {
            context.Response.StatusCode = StatusOf(error);
            await context.ReplyAsync(json => Write(json, error));
        }
    }

    public static Task SendAsync(HttpContext context, int status, string sentence)
    {
        context.Response.StatusCode = status;
        return context.ReplyAsync(json => json.WriteString("error", sentence));
    }

    public static BadHttpRequestException NotFound(string sentence) => new(sentence, StatusCodes.Status404NotFound);

    /// <summary>Writes the fields <c>error</c> and, for input that Solfa cannot use, <c>cause</c>.</summary>
    public static void Write(Utf8JsonWriter json, Exception error)
    {
        json.WriteString("error", Describe(error));
        if (error is not SolfaException refusal)
        {
            return;
        }

        json.WriteStartObject("cause");
        json.WriteString("kind", WordFor(refusal.Cause));
        json.WriteString("path", refusal.Path);
        json.WriteString("format", refusal.Format);
        json.WriteString("value", refusal.Value);
        json.WriteObject("limit", refusal.Limit, limit =>
        {
            json.WriteNumber("value", limit.Value);
            json.WriteString("unit", WordFor(limit.Unit));
            json.WriteRounded("found", limit.Found, 3);
        });
        json.WriteEndObject();
    }

    private static string WordFor(Enum value) => JsonNamingPolicy.KebabCaseLower.ConvertName(value.ToString());

    private static string Describe(Exception error) => error is SolfaException or IOException or UnauthorizedAccessException
        ? error.Message
        : $"Solfa met an error of its own ({error.GetType().Name}: {error.Message.ReplaceLineEndings(" ").TrimEnd('.')}).";

    private static int StatusOf(Exception error) => error switch
    {
        BadHttpRequestException refused => refused.StatusCode,
        SolfaException => StatusCodes.Status422UnprocessableEntity,
        _ => StatusCodes.Status500InternalServerError,
    };
}
