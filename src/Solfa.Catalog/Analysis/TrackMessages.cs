using System.Text.Json;
using System.Text.Json.Serialization;

namespace Solfa.Catalog;

/// <summary>The two things that are done with a file. The first often spares the second.</summary>
internal enum TrackStep
{
    Hash,
    Analyze,
}

/// <summary>Asks for one step to be taken with one file.</summary>
internal sealed record TrackRequest(TrackStep Step, string Path, long Size)
{
    /// <summary>Where each track after the first starts, in a file that holds several.</summary>
    public double[]? Cuts { get; init; }

    public static TrackRequest Parse(string line) => JsonSerializer.Deserialize(line, MessageJson.Default.TrackRequest)!;

    public string ToLine() => JsonSerializer.Serialize(this, MessageJson.Default.TrackRequest);
}

/// <summary>What came of a <see cref="TrackRequest"/>. One of its three parts is set.</summary>
/// <param name="Hash">The hash of the file's content.</param>
/// <param name="Tracks">What holds for any file with this content: one for each track, or one with an error.</param>
/// <param name="Obstacle">Why the file could not be read this time, such as a missing permission.</param>
internal sealed record TrackAnswer(string? Hash = null, TrackAnalysis[]? Tracks = null, string? Obstacle = null)
{
    public static TrackAnswer Parse(string line) => JsonSerializer.Deserialize(line, MessageJson.Default.TrackAnswer)!;

    public static TrackAnswer BadFile(string reason) => new(Tracks: [new TrackAnalysis { Error = reason }]);

    public string ToLine() => JsonSerializer.Serialize(this, MessageJson.Default.TrackAnswer);
}

/// <summary>Between processes, and between machines, a message is one line of JSON in ASCII.</summary>
[JsonSerializable(typeof(TrackRequest))]
[JsonSerializable(typeof(TrackAnswer))]
[JsonSourceGenerationOptions(DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull)]
internal sealed partial class MessageJson : JsonSerializerContext;
