namespace Solfa;

/// <summary>Turns features into one score for each class; the higher, the likelier. Threads may share it.</summary>
internal interface IScorer
{
    float[] Score(float[] features);

    void Save(ModelFile file);
}
