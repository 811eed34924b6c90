namespace Solfa.Catalog;

/// <summary>How a key is written in a tag.</summary>
public enum KeyNotation
{
    /// <summary>Such as Am or Eb, which every program reads.</summary>
    Standard,

    /// <summary>Such as 8A.</summary>
    Camelot,

    /// <summary>Such as 1m.</summary>
    OpenKey,
}

/// <summary>Settings for <see cref="MusicLibrary.WriteTags"/>.</summary>
public sealed record TagOptions
{
    /// <summary>Whether only to tell what would be written.</summary>
    public bool IsDryRun { get; init; }

    /// <summary>Whether to replace a key or tempo that the file has already.</summary>
    public bool Overwrite { get; init; }

    /// <summary>How the key is written.</summary>
    public KeyNotation Notation { get; init; }
}
