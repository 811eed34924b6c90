using System.Numerics.Tensors;
using System.Runtime.CompilerServices;

namespace Solfa;

/// <summary>Averages channels into one, inverting any channel that would cancel those before it.</summary>
internal sealed class Downmixer(int channels, int maxFrames)
{
    // Wide stereo dips below zero correlation now and then; only a wiring fault stays near -1.
    private const double OpposedCorrelation = -0.7;
    private const double MemoryPerBlock = 0.95;

    // The hiss before a song, or a passing effect, may be opposed too, and is not worth a warning.
    private const double NoticeableEnergyShare = 0.1;

    private readonly float[] _mix = new float[maxFrames];
    private readonly float[] _channel = new float[maxFrames];
    private readonly Polarity[] _polarities = new Polarity[channels];
    private double _energy;
    private double _invertedEnergy;

    /// <summary>Whether a channel has had to be inverted for a noticeable part of the sound so far.</summary>
    public bool ChannelsCancel => _invertedEnergy > NoticeableEnergyShare * _energy;

    /// <summary>Mixes one block; the result is valid until the next call.</summary>
    public ReadOnlySpan<float> Mix(ReadOnlySpan<float> interleaved)
    {
        int frames = interleaved.Length / channels;
        Span<float> mix = _mix.AsSpan(0, frames);
        Span<float> channel = _channel.AsSpan(0, frames);
        Extract(interleaved, mix);
        bool anyInverted = false;
        for (int index = 1; index < channels; index++)
        {
            Extract(interleaved[index..], channel);
            bool inverted = _polarities[index].Update(mix, channel);
            anyInverted |= inverted;
            TensorPrimitives.MultiplyAdd(channel, inverted ? -1f : 1f, mix, mix);
        }

        TensorPrimitives.Divide(mix, channels, mix);
        float energy = TensorPrimitives.SumOfSquares<float>(mix);
        _energy += energy;
        _invertedEnergy += anyInverted ? energy : 0;
        return mix;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Extract(ReadOnlySpan<float> interleaved, Span<float> channel)
    {
        for (int frame = 0; frame < channel.Length; frame++)
        {
            channel[frame] = interleaved[frame * channels];
        }
    }

    /// <summary>The running correlation of one channel with the mix so far.</summary>
    private struct Polarity
    {
        private double _product;
        private double _mixEnergy;
        private double _channelEnergy;
        private bool _inverted;

        public bool Update(ReadOnlySpan<float> mix, ReadOnlySpan<float> channel)
        {
            _product = (MemoryPerBlock * _product) + Covariance(mix, channel);
            _mixEnergy = (MemoryPerBlock * _mixEnergy) + Covariance(mix, mix);
            _channelEnergy = (MemoryPerBlock * _channelEnergy) + Covariance(channel, channel);

            // Once inverted, a channel stays so until it correlates positively: flipping to and fro would click.
            double threshold = _inverted ? 0 : OpposedCorrelation;
            return _inverted = _product < threshold * Math.Sqrt(_mixEnergy * _channelEnergy);
        }

        // Means are removed so that a DC offset, which both channels share, cannot hide the opposition.
        private static double Covariance(ReadOnlySpan<float> first, ReadOnlySpan<float> second) =>
            TensorPrimitives.Dot(first, second)
            - ((double)TensorPrimitives.Sum(first) * TensorPrimitives.Sum(second) / first.Length);
    }
}
