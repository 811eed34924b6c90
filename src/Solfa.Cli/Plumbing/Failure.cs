namespace Solfa.Cli;

/// <summary>Puts an exception into one sentence for a user.</summary>
internal static class Failure
{
    public static string Describe(Exception error) => error switch
    {
        AggregateException { InnerException: { } inner } => Describe(inner),
        SolfaException or IOException or UnauthorizedAccessException => error.Message,
        _ => $"Solfa met an error of its own ({error.GetType().Name}: {error.Message.ReplaceLineEndings(" ").TrimEnd('.')}).",
    };
}
