using System.Numerics.Tensors;

namespace Solfa.Training;

/// <summary>One player's part of a take, built by adding notes together.</summary>
internal sealed class Tape(double seconds)
{
    public const int Rate = ChordFeatures.SampleRate;

    private static readonly float[] Release = [.. Enumerable.Range(0, Rate / 8).Select(index => MathF.Exp(-45f * index / Rate))];

    public float[] Samples { get; } = new float[(int)(seconds * Rate)];

    /// <summary>Adds a sound, damped after some seconds. It may start before the tape does or end after it.</summary>
    public void Play(ReadOnlySpan<float> sound, double startSeconds, double heldSeconds, double gain)
    {
        int start = (int)(startSeconds * Rate),
            held = Math.Clamp((int)(heldSeconds * Rate), 0, Math.Max(0, sound.Length - Release.Length));
        Span<float> tail = stackalloc float[Math.Min(Release.Length, sound.Length - held)];
        TensorPrimitives.Multiply(sound.Slice(held, tail.Length), Release.AsSpan(0, tail.Length), tail);
        Add(sound[..held], start, gain);
        Add(tail, start + held, gain);
    }

    private void Add(ReadOnlySpan<float> sound, int start, double gain)
    {
        if (start < Samples.Length && start + sound.Length > 0)
        {
            Augment.MixInto(Samples.AsSpan(Math.Max(0, start)), sound[Math.Max(0, -start)..], gain);
        }
    }
}
