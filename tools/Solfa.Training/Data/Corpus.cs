using Solfa.Formats;

namespace Solfa.Training;

/// <summary>One recording of the corpus. Those with the same group share a singer, player or artist.</summary>
/// <param name="Set">The collection that it belongs to.</param>
/// <param name="Group">Who made it.</param>
/// <param name="AudioPath">The recording's full path.</param>
/// <param name="Label">A class, a chord, or the corpus-relative path of a file of reference values.</param>
internal sealed record CorpusRow(string Set, string Group, string AudioPath, string Label);

/// <summary>
/// The labelled recordings of docs/training.md. Test rows cannot be reached from here, so no model can learn from them.
/// </summary>
internal sealed class Corpus(string root)
{
    public IReadOnlyList<CorpusRow> TrainingRows(string task) =>
    [
        .. from line in File.ReadLines(PathOf("index.csv"))
           let cells = line.Split(',')
           where cells[0] == task && cells[2] == "train"
           select new CorpusRow(cells[1], cells[3], PathOf(cells[4]), cells[5]),
    ];

    public string PathOf(string relativePath) => Path.Combine(root, relativePath);

    /// <summary>Decodes a whole recording to mono at the given rate.</summary>
    public static float[] Load(string path, int sampleRate)
    {
        using AudioSource audio = AudioFile.Open(path);
        return Pipeline.ReadAll(audio, sampleRate);
    }
}
