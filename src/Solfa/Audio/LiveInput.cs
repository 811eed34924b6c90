namespace Solfa;

/// <summary>
/// Readies live mono samples for a sink, as <see cref="Pipeline"/> does a recording's. It does not allocate once warm.
/// </summary>
/// <param name="sampleRate">The rate of the samples that will be written.</param>
/// <param name="sink">Takes them, finite and at its own rate.</param>
internal sealed class LiveInput(int sampleRate, IAudioSink sink)
{
    private const int BlockSize = 4096;

    private readonly Resampler _resampler = new(AudioSource.CheckSampleRate(sampleRate), sink.SampleRate);
    private readonly float[] _block = new float[BlockSize];

    public void Write(ReadOnlySpan<float> samples)
    {
        for (int start = 0; start < samples.Length; start += BlockSize)
        {
            Span<float> block = _block.AsSpan(0, Math.Min(BlockSize, samples.Length - start));
            samples.Slice(start, block.Length).CopyTo(block);
            MonoReader.SilenceInvalid(block);
            sink.Write(_resampler.Process(block));
        }
    }

    /// <summary>Ends the stream and passes on what the resampler still holds.</summary>
    public void Flush() => sink.Write(_resampler.Flush());
}
