using System.Numerics.Tensors;

namespace Solfa;

/// <summary>
/// Classifies the cube roots of a profile. The harmonic product multiplies three magnitudes, so without them a string 6 dB
/// softer has an eighth of the value, and a chord's weaker notes lie among those that are not played.
/// </summary>
internal sealed class CubeRootProfile(IProfileClassifier classifier) : IProfileClassifier
{
    public static ProfileExamples Of(ProfileExamples examples) =>
        examples with { Profiles = Array.ConvertAll(examples.Profiles, MathF.Cbrt) };

    public (Chord? Chord, float Confidence) Classify(ReadOnlySpan<float> profile)
    {
        Span<float> roots = stackalloc float[12];
        TensorPrimitives.Cbrt(profile, roots);
        return classifier.Classify(roots);
    }
}
