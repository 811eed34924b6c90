namespace Solfa;

/// <summary>Whether a key is major or minor.</summary>
public enum KeyMode
{
    /// <summary>A major key.</summary>
    Major,

    /// <summary>A minor key.</summary>
    Minor,
}
