namespace Solfa;

/// <summary>
/// Reads a source as finite mono samples. It works in blocks of a fixed size, so that the way in which the source
/// delivers its samples cannot change the mix.
/// </summary>
/// <param name="source">The audio, which stays the caller's to dispose.</param>
/// <param name="blockFrames">The samples in each block but the last.</param>
public sealed class MonoReader(AudioSource source, int blockFrames = 8192)
{
    internal const string InvalidSamplesWarning = "Some samples are not valid numbers and were read as silence.";

    // Far above any real level, yet low enough that sums of squares stay finite.
    private const float MaxMagnitude = 1e10f;

    private readonly float[] _interleaved = new float[blockFrames * source.Channels];
    private readonly Downmixer? _downmixer = source.Channels > 1 ? new Downmixer(source.Channels, blockFrames) : null;
    private bool _ended;

    /// <summary>Gives the next block, valid until the next call; it is empty at the end.</summary>
    public ReadOnlySpan<float> ReadBlock()
    {
        int filled = 0;
        while (!_ended && filled < _interleaved.Length)
        {
            int count = source.Read(_interleaved.AsSpan(filled));
            _ended = count == 0;
            filled += count;
        }

        Span<float> block = _interleaved.AsSpan(0, filled);
        if (SilenceInvalid(block))
        {
            source.Warn(InvalidSamplesWarning);
        }

        if (block.IsEmpty && _downmixer is { ChannelsCancel: true })
        {
            source.Warn("The channels are in opposite phase and would cancel, so one was inverted before mixing.");
        }

        return _downmixer is null || block.IsEmpty ? block : _downmixer.Mix(block);
    }

    /// <summary>Replaces NaN, infinite and absurdly large samples with silence, and tells whether there were any.</summary>
    internal static bool SilenceInvalid(Span<float> samples)
    {
        if (Simd.Correlate(samples, samples).Product <= MaxMagnitude * MaxMagnitude)
        {
            return false;
        }

        bool found = false;
        foreach (ref float sample in samples)
        {
            if (!(Math.Abs(sample) <= MaxMagnitude))
            {
                sample = 0;
                found = true;
            }
        }

        return found;
    }
}
