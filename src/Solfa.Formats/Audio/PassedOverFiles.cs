namespace Solfa.Formats;

/// <summary>The files that a search of a folder did not take for recordings.</summary>
public sealed class PassedOverFiles
{
    private const int MaxListedKinds = 5;

    private readonly Dictionary<string, int> _counts = [];

    internal PassedOverFiles()
    {
    }

    /// <summary>How many there are.</summary>
    public int Count => _counts.Values.Sum();

    /// <summary>A sentence that counts them by their commonest extensions.</summary>
    public override string ToString()
    {
        IEnumerable<string> kinds = _counts.OrderByDescending(kind => kind.Value).ThenBy(kind => kind.Key, StringComparer.Ordinal)
            .Take(MaxListedKinds).Select(kind => $"{kind.Value} {kind.Key}");
        string list = Count == 0 ? "" : $" ({string.Join(", ", kinds)}{(_counts.Count > MaxListedKinds ? ", …" : "")})";
        return $"Passed over {Plural.Of(Count, "file")} that Solfa does not take for audio{list}.";
    }

    internal void Add(string path)
    {
        string kind = AudioFile.HasAudioExtension(path) ? "pipe or device"
            : Path.GetExtension(path) is [_, _, ..] extension ? extension.ToLowerInvariant()
            : "without an extension";
        _counts[kind] = _counts.GetValueOrDefault(kind) + 1;
    }
}
