namespace Solfa.Studio;

/// <summary>Answers every failure with a status and <c>{"error": sentence}</c>.</summary>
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
            await SendAsync(context, StatusOf(error), Describe(error));
        }
    }

    public static Task SendAsync(HttpContext context, int status, string sentence)
    {
        context.Response.StatusCode = status;
        return context.ReplyAsync(json => json.WriteString("error", sentence));
    }

    public static BadHttpRequestException NotFound(string sentence) => new(sentence, StatusCodes.Status404NotFound);

    public static string Describe(Exception error) => error is SolfaException or IOException
        ? error.Message
        : $"Solfa met an error of its own ({error.GetType().Name}: {error.Message.ReplaceLineEndings(" ").TrimEnd('.')}).";

    private static int StatusOf(Exception error) => error switch
    {
        BadHttpRequestException refused => refused.StatusCode,
        SolfaException => StatusCodes.Status422UnprocessableEntity,
        _ => StatusCodes.Status500InternalServerError,
    };
}
