namespace Solfa;

/// <summary>
/// A recording with its band and its voice at new levels. Only the voice goes through a spectrum; the band is what is left of the
/// original samples, so it keeps its whole bandwidth, and is untouched where nobody sings.
/// </summary>
internal sealed class RemixedSource(
    AudioSource recording, VoiceSeparator separator, float bandGain, float voiceGain, IProgress<double>? progress)
    : AudioSource(recording.SampleRate, recording.Channels)
{
    private readonly SampleQueue _mix = new();
    private readonly float[] _block = new float[Math.Min(recording.SampleRate / 10, 8192) * recording.Channels];
    private long _framesGiven;
    private bool _hasEnded;

    public override double? ExpectedSeconds => recording.ExpectedSeconds;

    public override int Read(Span<float> buffer)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(buffer.Length, Channels, nameof(buffer));
        while (_mix.Count == 0 ? !_hasEnded : separator.Frames == 0)
        {
            SeparateBlock();
        }

        int frames = Math.Min(Math.Min(buffer.Length, _mix.Count) / Channels, separator.Frames);
        ReadOnlySpan<float> mix = _mix.Take(frames * Channels);
        for (int channel = 0; channel < Channels; channel++)
        {
            int index = channel;
            foreach (float voice in separator.Take(channel, frames))
            {
                buffer[index] = (bandGain * mix[index]) + ((voiceGain - bandGain) * voice);
                index += Channels;
            }
        }

        _framesGiven += frames;
        double share = ExpectedSeconds is > 0 and double expected ? _framesGiven / (expected * SampleRate) : 0;
        progress?.Report(frames == 0 ? 1 : Math.Min(1, share));
        return mix.Length;
    }

    /// <summary>After the end, silence pushes the last of the voice through.</summary>
    private void SeparateBlock()
    {
        int filled = 0;
        while (!_hasEnded && filled < _block.Length)
        {
            int count = recording.Read(_block.AsSpan(filled));
            _hasEnded = count == 0;
            filled += count;
        }

        _block.AsSpan(filled).Clear();
        if (MonoReader.SilenceInvalid(_block))
        {
            recording.Warn(MonoReader.InvalidSamplesWarning);
        }

        for (int index = Warnings.Count; index < recording.Warnings.Count; index++)
        {
            Warn(recording.Warnings[index]);
        }

        _mix.Write(_block.AsSpan(0, filled));
        separator.Write(_block);
    }
}
