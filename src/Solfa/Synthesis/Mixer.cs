using System.Numerics;

namespace Solfa;

/// <summary>Plays sounds at their times. It works in fixed blocks, so the size of a read cannot change a sample.</summary>
internal sealed class Mixer : AudioSource
{
    private const int BlockSamples = 256;

    // More than any real score sounds at once; it bounds the work that a file can ask for.
    private const int MaxVoices = 128;
    private const float LimiterKnee = 0.9f;

    private readonly Queue<Sound> _waiting;
    private readonly List<Voice> _voices = [];
    private readonly float[] _block = new float[BlockSamples];
    private readonly Vector<double>[] _scratch = new Vector<double>[BlockSamples];
    private readonly long _length;
    private long _position;

    public Mixer(Sound[] sounds, double leastSeconds, int sampleRate)
        : base(sampleRate, channels: 1)
    {
        _waiting = new Queue<Sound>(sounds.OrderBy(sound => sound.Start));
        _length = SampleAt(sounds.Select(sound => sound.Start + sound.Length).Append(leastSeconds).Max());
    }

    public override double? ExpectedSeconds => (double)_length / SampleRate;

    public override int Read(Span<float> buffer)
    {
        int total = (int)Math.Min(buffer.Length, _length - _position);
        for (int done = 0, count; done < total; done += count, _position += count)
        {
            int offset = (int)(_position % BlockSamples);
            if (offset == 0)
            {
                MixBlock();
            }

            count = Math.Min(total - done, BlockSamples - offset);
            _block.AsSpan(offset, count).CopyTo(buffer[done..]);
        }

        return total;
    }

    /// <summary>Leaves ordinary samples as they are, and bends the rare loud one so that it stays within full scale.</summary>
    private static float Limit(float sample)
    {
        const float Headroom = 1 - LimiterKnee;
        float excess = Math.Abs(sample) - LimiterKnee;
        return excess <= 0 ? sample : MathF.CopySign(LimiterKnee + (Headroom * MathF.Tanh(excess / Headroom)), sample);
    }

    private long SampleAt(double seconds) => (long)Math.Round(seconds * SampleRate);

    private void MixBlock()
    {
        Array.Clear(_block);
        _voices.RemoveAll(voice => voice.IsFinished);
        foreach (Voice voice in _voices)
        {
            voice.AddTo(_block, _scratch);
        }

        while (_waiting.TryPeek(out Sound sound) && SampleAt(sound.Start) - _position is < BlockSamples and long offset)
        {
            _waiting.Dequeue();
            if (_voices.Count < MaxVoices)
            {
                _voices.Add(new Voice(sound, SampleRate));
                _voices[^1].AddTo(_block.AsSpan((int)Math.Max(0, offset)), _scratch);
            }
        }

        foreach (ref float sample in _block.AsSpan())
        {
            sample = Limit(sample);
        }
    }
}
