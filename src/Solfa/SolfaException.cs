using System.Diagnostics.CodeAnalysis;

namespace Solfa;

/// <summary>
/// Input that Solfa cannot use. The message is one English sentence that names the cause, fit to show to a user. A program that
/// must decide what to do, or speaks another language, reads <see cref="Cause"/> and the values that the sentence names.
/// </summary>
public sealed class SolfaException : Exception
{
    /// <summary>Creates the exception from one sentence that names the cause.</summary>
    [SuppressMessage("ApiDesign", "RS0027", Justification = "The longer overload starts with another type.")]
    public SolfaException(string message, Exception? innerException = null)
        : base(message, innerException)
    {
        // A sentence that only adds context to another refusal keeps its data.
        if (innerException is SolfaException inner)
        {
            (Cause, Path, Format, Value, Limit) = (inner.Cause, inner.Path, inner.Format, inner.Value, inner.Limit);
        }
    }

    /// <summary>Creates the exception from a cause and one sentence that names it.</summary>
    public SolfaException(FailureCause cause, string message)
        : base(message) => Cause = cause;

    /// <summary>Creates the exception from a cause, one sentence that names it, and the error behind it.</summary>
    public SolfaException(FailureCause cause, string message, Exception? innerException)
        : base(message, innerException) => Cause = cause;

    /// <summary>The kind of failure.</summary>
    public FailureCause Cause { get; }

    /// <summary>The file or folder at fault, where it is known.</summary>
    public string? Path { get; init; }

    /// <summary>The format or codec at fault, such as "MP3", where it is known.</summary>
    public string? Format { get; init; }

    /// <summary>The text that was refused, for <see cref="FailureCause.InvalidValue"/>.</summary>
    public string? Value { get; init; }

    /// <summary>The limit that was passed, for <see cref="FailureCause.OverLimit"/>.</summary>
    public PassedLimit? Limit { get; init; }

    /// <summary>Creates the exception for input that is past a limit.</summary>
    public static SolfaException OverLimit(string message, double limit, LimitUnit unit, double? found = null) =>
        new(FailureCause.OverLimit, message) { Limit = new PassedLimit(limit, unit, found) };
}
