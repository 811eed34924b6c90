namespace Solfa;

/// <summary>Why Solfa could not use its input. Later versions may add causes.</summary>
public enum FailureCause
{
    /// <summary>None of the others: the message says what.</summary>
    Other,

    /// <summary>A file or folder does not exist.</summary>
    NotFound,

    /// <summary>Permission to read a file was denied.</summary>
    AccessDenied,

    /// <summary>The system could not deliver a file, whatever it holds. Another try may work.</summary>
    Unreadable,

    /// <summary>A file or folder could not be written.</summary>
    Unwritable,

    /// <summary>The file or stream holds nothing.</summary>
    Empty,

    /// <summary>The content is not of the kind that was asked for, such as text in place of audio.</summary>
    WrongFormat,

    /// <summary>The audio needs a decoder that this system lacks.</summary>
    MissingDecoder,

    /// <summary>The content is of the right kind, but broken or cut off.</summary>
    Damaged,

    /// <summary>The input is past a limit, which <see cref="SolfaException.Limit"/> gives.</summary>
    OverLimit,

    /// <summary>The file is of a newer version than this Solfa reads.</summary>
    NewerVersion,

    /// <summary>The recording is silent, too short, or holds nothing of what was listened for.</summary>
    NothingHeard,

    /// <summary>A name, chord, key or other value is not one that can be used.</summary>
    InvalidValue,

    /// <summary>A device, port, server or program cannot be reached or used.</summary>
    Unavailable,
}
