using System.Buffers.Binary;

namespace Solfa.Formats;

/// <summary>
/// Decodes Microsoft ADPCM. A block opens with each channel's predictor, step and first two samples, and goes on with
/// interleaved 4-bit corrections.
/// </summary>
internal sealed class MicrosoftAdpcmDecoder(int channels, int blockBytes) : IBlockDecoder
{
    private const int HeaderBytesPerChannel = 7;
    private const int Unity = 256;
    private const int MinStep = 16;
    private const int MaxStep = 1 << 20;

    public int BlockBytes => blockBytes;

    public int BlockFrames { get; } = 2 + ((blockBytes - (HeaderBytesPerChannel * channels)) * 2 / channels);

    private static ReadOnlySpan<short> LastWeights => [256, 512, 0, 192, 240, 460, 392];

    private static ReadOnlySpan<short> EarlierWeights => [0, -256, 0, 64, 0, -208, -232];

    private static ReadOnlySpan<short> StepFactors => [230, 230, 230, 230, 307, 409, 512, 614, 768];

    public void Decode(ReadOnlySpan<byte> blocks, Span<float> samples)
    {
        for (; !blocks.IsEmpty; blocks = blocks[blockBytes..], samples = samples[(BlockFrames * channels)..])
        {
            for (int channel = 0; channel < channels; channel++)
            {
                DecodeChannel(blocks, channel, samples[channel..]);
            }
        }
    }

    private void DecodeChannel(ReadOnlySpan<byte> block, int channel, Span<float> samples)
    {
        int predictor = Math.Min(block[channel], LastWeights.Length - 1);
        int step = BinaryPrimitives.ReadInt16LittleEndian(block[(channels + (2 * channel))..]);
        int last = BinaryPrimitives.ReadInt16LittleEndian(block[((3 * channels) + (2 * channel))..]);
        int earlier = BinaryPrimitives.ReadInt16LittleEndian(block[((5 * channels) + (2 * channel))..]);
        samples[0] = earlier * PcmDecoder.ShortScale;
        samples[channels] = last * PcmDecoder.ShortScale;
        for (int frame = 2; frame < BlockFrames; frame++)
        {
            int nibble = ((frame - 2) * channels) + channel;
            int code = (sbyte)(block[(HeaderBytesPerChannel * channels) + (nibble / 2)] << (nibble % 2 * 4)) >> 4;
            int predicted = ((last * LastWeights[predictor]) + (earlier * EarlierWeights[predictor])) / Unity;
            (earlier, last) = (last, short.CreateSaturating(predicted + (code * step)));
            step = Math.Clamp(step * StepFactors[Math.Abs(code)] / Unity, MinStep, MaxStep);
            samples[frame * channels] = last * PcmDecoder.ShortScale;
        }
    }
}
