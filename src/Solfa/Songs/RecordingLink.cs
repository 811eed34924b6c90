namespace Solfa;

/// <summary>The recording that a <see cref="Song"/> was heard in.</summary>
/// <param name="Path">Where it is, or was.</param>
/// <param name="Sha256">The hash of its file in lower-case hexadecimal, which tells whether that is still the same.</param>
public sealed record RecordingLink(string Path, string Sha256);
