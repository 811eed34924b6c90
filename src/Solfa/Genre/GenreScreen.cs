using System.Numerics.Tensors;

namespace Solfa;

/// <summary>
/// What stands between the genre model's scores and an answer: whether the sound is music at all, and how common each genre is.
/// It is a file of its own because libraries hold vectors of the genre model, which therefore must not change.
/// </summary>
/// <param name="Scorer">Scores a description as <see cref="Music"/> and as <see cref="NotMusic"/>.</param>
/// <param name="Priors">For each genre, what is added to its log odds.</param>
internal sealed record GenreScreen(LinearScorer Scorer, float[] Priors)
{
    public const string Kind = "genre-screen";
    public const int Music = 0, NotMusic = 1;

    // To refuse a song is worse than to name a genre for a note, so a refusal needs this lead.
    private const float Margin = 0.3f;

    public static GenreScreen Read(ModelFile file, int genres) =>
        new(LinearScorer.Read(file, "scorer", MusicFeatures.Instance.Length, 2), file.Numbers("priors", genres));

    public ModelFile Save()
    {
        var file = new ModelFile(Kind);
        Scorer.Save(file);
        file.Add("priors", Priors);
        return file;
    }

    public bool IsMusic(float[] features)
    {
        float[] scores = Scorer.Score(features);
        return scores[NotMusic] - scores[Music] < Margin;
    }

    public Classifier Apply(Classifier genres)
    {
        var biases = new float[Priors.Length];
        TensorPrimitives.Add(genres.Calibration.Biases, Priors, biases);
        return new Classifier(genres.Features, genres.Labels, genres.Scorer, genres.Calibration with { Biases = biases })
        {
            Admits = IsMusic,
        };
    }
}
