using System.Numerics.Tensors;

namespace Solfa;

/// <summary>The published kNN classifier: the commonest chord among the nearest training profiles.</summary>
internal sealed class NearestProfile(ProfileExamples examples, int neighbors) : IProfileClassifier
{
    private const string ProfilesName = "knn.profiles";
    private const string ClassesName = "knn.classes";

    public static NearestProfile Load(ModelFile model, string prefix, Chord[] chords, int neighbors)
    {
        int[] classes = Array.ConvertAll(model.Numbers(prefix + ClassesName), number => (int)number);
        return classes.Length > 0 && classes.All(index => index >= 0 && index < chords.Length)
            ? new NearestProfile(
                new ProfileExamples(chords, model.Numbers(prefix + ProfilesName, 12 * classes.Length), classes), neighbors)
            : throw ModelFile.Damaged("its examples do not match its chords");
    }

    public void Save(ModelFile model, string prefix)
    {
        model.Add(prefix + ProfilesName, examples.Profiles, Precision.Byte);
        model.Add(prefix + ClassesName, Array.ConvertAll(examples.Classes, index => (float)index), Precision.Half);
    }

    /// <summary>
    /// A tied vote goes to the nearer. The confidence is 0.5 where another chord is as near, and 1 where the nearest example is
    /// the profile itself.
    /// </summary>
    public (Chord? Chord, float Confidence) Classify(ReadOnlySpan<float> profile)
    {
        Span<float> distances = stackalloc float[Math.Min(neighbors, examples.Count)];
        Span<float> byChord = stackalloc float[examples.Chords.Length];
        Span<int> voters = stackalloc int[distances.Length];
        distances.Fill(float.MaxValue);
        byChord.Fill(float.MaxValue);
        for (int example = 0; example < examples.Count; example++)
        {
            (float distance, int chord) = (TensorPrimitives.Distance(profile, examples[example]), examples.Classes[example]);
            byChord[chord] = Math.Min(byChord[chord], distance);
            if (distance < distances[^1])
            {
                (distances[^1], voters[^1]) = (distance, chord);
                distances.Sort(voters);
            }
        }

        int winner = voters[0];
        foreach (int chord in voters)
        {
            winner = voters.Count(chord) > voters.Count(winner) ? chord : winner;
        }

        (float nearest, byChord[winner]) = (byChord[winner], float.MaxValue);
        return (examples.Chords[winner], nearest == 0 ? 1 : 1 / (1 + (nearest / TensorPrimitives.Min<float>(byChord))));
    }
}
