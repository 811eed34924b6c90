using System.IO.Hashing;

namespace Solfa.Formats;

/// <summary>
/// A folder of recordings' features, found by the content of their files, so that renaming or relabelling costs nothing.
/// An entry that is damaged is made again. Threads may share it.
/// </summary>
/// <param name="folder">Where the entries go. It is made when the first is written.</param>
public sealed class FeatureCache(string folder)
{
    private const string Kind = "features";

    /// <summary>Why entries could not be written, if so. Training goes on without them.</summary>
    public string? Failure { get; private set; }

    /// <summary>A name for a file's content.</summary>
    /// <exception cref="SolfaException">The file cannot be read.</exception>
    public static string KeyOf(string path)
    {
        using Stream stream = InputFile.OpenRead(path);
        var hash = new XxHash128();
        hash.Append(stream);
        return Convert.ToHexStringLower(hash.GetCurrentHash());
    }

    /// <summary>The features stored under a key, or null.</summary>
    public RecordingDescription? Find(FeatureKind kind, string key)
    {
        FeatureSet features = kind.ToFeatureSet();
        string path = PathOf(features, key);
        try
        {
            if (!File.Exists(path))
            {
                return null;
            }

            using FileStream stream = File.OpenRead(path);
            var file = ModelFile.Read(stream);
            float[][] headers = [.. file.Numbers("excerpts").Chunk(3)];
            IEnumerable<float[]> values = file.Numbers("values", headers.Length * features.Length).Chunk(features.Length);
            var stored = new RecordingFeatures(
                file.Numbers("whole", features.Length),
                [.. headers.Zip(values, (header, vector) => new Excerpt(header[0], header[1], header[2], vector))]);
            return new RecordingDescription(kind, stored);
        }
        catch (Exception error) when (error is SolfaException or IOException or UnauthorizedAccessException)
        {
            return null;
        }
    }

    /// <summary>Stores a description under a key that <see cref="KeyOf"/> gave.</summary>
    public void Store(string key, RecordingDescription description)
    {
        (FeatureSet features, RecordingFeatures recording) = (description.Kind.ToFeatureSet(), description.Features);
        var file = new ModelFile(Kind);
        file.Add("whole", recording.Whole);
        file.Add("excerpts", [.. recording.Excerpts.SelectMany(
            excerpt => new[] { (float)excerpt.StartSeconds, (float)excerpt.EndSeconds, excerpt.Weight })]);
        file.Add("values", [.. recording.Excerpts.SelectMany(excerpt => excerpt.Values)]);
        try
        {
            Directory.CreateDirectory(folder);
            AtomicFile.Replace(PathOf(features, key), file.Write);
        }
        catch (Exception error) when (error is SolfaException or IOException or UnauthorizedAccessException)
        {
            Failure = error.Message;
        }
    }

    private string PathOf(FeatureSet features, string key) => Path.Combine(folder, $"{key}.{features.Name}{features.Version}");
}
