namespace Solfa.Cli;

/// <summary>Says which file a refusal is about, where it is not the recording.</summary>
internal static class Blame
{
    /// <summary>Reads something, and starts the sentence of any <see cref="SolfaException"/> with a name.</summary>
    public static T On<T>(string name, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (SolfaException error)
        {
            throw new SolfaException($"{name}: {error.Message}", error);
        }
    }
}
