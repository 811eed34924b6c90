using System.Numerics.Tensors;

namespace Solfa;

/// <summary>The lowest and highest sample in each of a bounded number of equal stretches, however long the stream.</summary>
internal sealed class WaveformOutline(int sampleRate)
{
    private const int MaxStretches = 2048;

    private readonly List<(float Low, float High)> _stretches = [];
    private int _stretchSamples = 1;
    private int _missing;

    public IReadOnlyList<(float Low, float High)> Stretches => _stretches;

    public double StretchSeconds => (double)_stretchSamples / sampleRate;

    public void Write(ReadOnlySpan<float> samples)
    {
        while (!samples.IsEmpty)
        {
            if (_missing == 0)
            {
                BeginStretch(samples[0]);
            }

            ReadOnlySpan<float> part = samples[..Math.Min(_missing, samples.Length)];
            _stretches[^1] = Join(_stretches[^1], (TensorPrimitives.Min(part), TensorPrimitives.Max(part)));
            _missing -= part.Length;
            samples = samples[part.Length..];
        }
    }

    private void BeginStretch(float sample)
    {
        if (_stretches.Count == MaxStretches)
        {
            (float, float)[] halved = [.. _stretches.Chunk(2).Select(pair => Join(pair[0], pair[1]))];
            _stretches.Clear();
            _stretches.AddRange(halved);
            _stretchSamples *= 2;
        }

        _stretches.Add((sample, sample));
        _missing = _stretchSamples;
    }

    private static (float Low, float High) Join((float Low, float High) first, (float Low, float High) second) =>
        (Math.Min(first.Low, second.Low), Math.Max(first.High, second.High));
}
