using System.Numerics.Tensors;

namespace Solfa;

/// <summary>
/// Keeps a short stream whole. Of a long one it keeps the loudest three seconds from each of at most twelve equal parts, so
/// that the work that follows does not grow with the length.
/// </summary>
internal sealed class ExcerptKeeper(int sampleRate)
{
    private const int ExcerptSeconds = 3;
    private const int MaxExcerpts = 12;

    private readonly List<Piece> _kept = [];
    private float[] _current = new float[ExcerptSeconds * sampleRate];
    private int _filled;
    private long _excerptsSeen;
    private long _excerptsPerPart = 1;

    public void Write(ReadOnlySpan<float> samples)
    {
        while (!samples.IsEmpty)
        {
            int count = Math.Min(samples.Length, _current.Length - _filled);
            samples[..count].CopyTo(_current.AsSpan(_filled));
            samples = samples[count..];
            if ((_filled += count) == _current.Length)
            {
                Offer();
            }
        }
    }

    /// <summary>What was kept, joined in order of time.</summary>
    public float[] ToClip()
    {
        List<float> clip = new((_kept.Count * _current.Length) + _filled);
        _kept.ForEach(excerpt => clip.AddRange(excerpt.Samples));
        clip.AddRange(_current.AsSpan(0, _filled));
        return [.. clip];
    }

    private void Offer()
    {
        var excerpt = new Piece(_current, TensorPrimitives.StdDev<float>(_current));
        _filled = 0;
        if (_excerptsSeen++ % _excerptsPerPart == 0)
        {
            if (_kept.Count == MaxExcerpts)
            {
                JoinParts();
            }

            _kept.Add(excerpt);
            _current = new float[_current.Length];
        }
        else if (excerpt.Level > _kept[^1].Level)
        {
            (_current, _kept[^1]) = (_kept[^1].Samples, excerpt);
        }
    }

    private void JoinParts()
    {
        Piece[] louder = [.. _kept.Chunk(2).Select(pair => pair.MaxBy(excerpt => excerpt.Level))];
        _kept.Clear();
        _kept.AddRange(louder);
        _excerptsPerPart *= 2;
    }

    private readonly record struct Piece(float[] Samples, float Level);
}
