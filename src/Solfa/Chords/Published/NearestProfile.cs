using System.Numerics.Tensors;

namespace Solfa;

/// <summary>The published kNN classifier, at the K = 1 that it found best: the chord of the nearest training profile.</summary>
internal sealed class NearestProfile(ProfileExamples examples) : IProfileClassifier
{
    private const string ProfilesName = "knn.profiles";
    private const string ClassesName = "knn.classes";

    public static NearestProfile Load(ModelFile model, string prefix, Chord[] chords)
    {
        int[] classes = Array.ConvertAll(model.Numbers(prefix + ClassesName), number => (int)number);
        return classes.Length > 0 && classes.All(index => index >= 0 && index < chords.Length)
            ? new NearestProfile(new ProfileExamples(chords, model.Numbers(prefix + ProfilesName, 12 * classes.Length), classes))
            : throw ModelFile.Damaged("its examples do not match its chords");
    }

    public void Save(ModelFile model, string prefix)
    {
        model.Add(prefix + ProfilesName, examples.Profiles, Precision.Byte);
        model.Add(prefix + ClassesName, Array.ConvertAll(examples.Classes, index => (float)index), Precision.Half);
    }

    /// <summary>
    /// The confidence is 0.5 where another chord is as near, and 1 where the nearest example is the profile itself.
    /// </summary>
    public (Chord? Chord, float Confidence) Classify(ReadOnlySpan<float> profile)
    {
        (int winner, float nearest, float nearestRival) = (examples.Classes[0], float.MaxValue, float.MaxValue);
        for (int example = 0; example < examples.Count; example++)
        {
            float distance = TensorPrimitives.Distance(profile, examples[example]);
            if (examples.Classes[example] == winner)
            {
                nearest = Math.Min(nearest, distance);
            }
            else if (distance < nearest)
            {
                (winner, nearest, nearestRival) = (examples.Classes[example], distance, nearest);
            }
            else
            {
                nearestRival = Math.Min(nearestRival, distance);
            }
        }

        return (examples.Chords[winner], nearest == 0 ? 1 : 1 / (1 + (nearest / nearestRival)));
    }
}
