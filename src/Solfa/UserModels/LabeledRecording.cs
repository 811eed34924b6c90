namespace Solfa;

/// <summary>A recording to learn from.</summary>
/// <param name="Name">What warnings call it, such as its path.</param>
/// <param name="Label">Its class or, for <see cref="FeatureKind.Chords"/>, its chord.</param>
/// <param name="Description">What was heard in it.</param>
public sealed record LabeledRecording(string Name, string Label, RecordingDescription Description)
{
    /// <summary>Recordings of one group, such as an artist or a place, are never split between training and validation.</summary>
    public string? Group { get; init; }

    /// <summary>Equal for copies of one file, of which only one is used. By default, the name.</summary>
    public string ContentKey { get => field ?? Name; init; }
}
