namespace Solfa;

/// <summary>Input that Solfa cannot use. The message is one sentence that names the cause, fit to show to a user.</summary>
public sealed class SolfaException : Exception
{
    /// <summary>Creates the exception from one sentence that names the cause.</summary>
    public SolfaException(string message, Exception? innerException = null)
        : base(message, innerException)
    {
    }
}
