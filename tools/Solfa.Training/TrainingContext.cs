using Solfa.Formats;

namespace Solfa.Training;

/// <summary>What a recipe is given.</summary>
/// <param name="Corpus">The labelled recordings.</param>
/// <param name="Scores">The public scores.</param>
/// <param name="SoundFontFolder">Where the SoundFonts are.</param>
/// <param name="WorkFolder">Where checkpoints and caches go.</param>
/// <param name="OutputFolder">Where models go.</param>
/// <param name="Seed">The seed of every random choice.</param>
/// <param name="Steps">A number of training steps to use in place of the recipe's own.</param>
internal sealed record TrainingContext(
    Corpus Corpus, ScoreSets Scores, string SoundFontFolder, string WorkFolder, string OutputFolder, int Seed, int? Steps)
{
    public Sampler OpenSampler(string font) => new(Path.Combine(SoundFontFolder, font));

    public string WorkPath(string name) => Path.Combine(Directory.CreateDirectory(WorkFolder).FullName, name);

    /// <summary>Writes a model under the name of its kind, which is how the library finds it.</summary>
    public void Save(ModelFile model)
    {
        string path = Path.Combine(Directory.CreateDirectory(OutputFolder).FullName, $"{model.Kind}.solfa");
        AtomicFile.Write(path, model.Write);
        Console.WriteLine($"wrote {path}, {new FileInfo(path).Length} bytes");
    }
}
