namespace Solfa.Training;

/// <summary>
/// The public scores of docs/training.md, in name order. Each is read when it is first asked for, and then kept. Pieces that we
/// measure on cannot be reached from here.
/// </summary>
internal sealed class ScoreSets(string root)
{
    /// <summary>909 pop songs as played on a piano, with the parts that <see cref="Pop909Reader"/> names.</summary>
    public IReadOnlyList<Lazy<Piece>> Pop909 =>
        field ??= List("POP909-Dataset/POP909", "???.mid", Pop909Reader.Read, leftOut: []);

    /// <summary>What six guitarists played, a part for each string from the lowest. Names end in _comp or _solo.</summary>
    public IReadOnlyList<Lazy<Piece>> GuitarSet =>
        field ??= List("GuitarSet/annotation", "*.jams", GuitarSetReader.Read, leftOut: ["00_BN1-129-Eb"]);

    /// <summary>Songs, piano music and quartets, named by their folders. The textbooks' examples are too short to use.</summary>
    public IReadOnlyList<Lazy<Piece>> WhenInRome => field ??= List(
        "When-in-Rome/Corpus", "score.mxl", WhenInRomeReader.Read,
        leftOut: ["Winterreise", "Chorales", "K311", "K332", "Textbooks"]);

    /// <summary>The charts of some 730 hits, without notes.</summary>
    public IReadOnlyList<Hit> Billboard => field ??= HitReader.ReadAll(root);

    private Lazy<Piece>[] List(string set, string pattern, Func<string, string, Piece> read, string[] leftOut)
    {
        string folder = Path.Combine(root, set);
        if (!Directory.Exists(folder))
        {
            throw new SolfaException($"There is no folder {folder}. See docs/training.md, and give --scores.");
        }

        return
        [
            .. Directory.EnumerateFiles(folder, pattern, SearchOption.AllDirectories)
                .Select(path => (Path: path, Name: NameOf(path)))
                .Where(file => !leftOut.Any(file.Name.Contains))
                .OrderBy(file => file.Name, StringComparer.Ordinal)
                .Select(file => new Lazy<Piece>(() => read(file.Path, file.Name))),
        ];

        string NameOf(string path) => Path.ChangeExtension(Path.GetRelativePath(folder, path), null).Replace('\\', '/');
    }
}
