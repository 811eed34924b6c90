using System.Buffers.Binary;

namespace Solfa.Formats;

/// <summary>
/// Decodes 4-bit IMA ADPCM. A block has one word for each channel with its first sample and step, and then words of eight
/// samples, channel by channel.
/// </summary>
internal sealed class ImaAdpcmDecoder(int channels, int blockBytes) : IBlockDecoder
{
    private const int WordBytes = 4;

    public int BlockBytes => blockBytes;

    public int BlockFrames { get; } = 1 + (((blockBytes / (WordBytes * channels)) - 1) * 2 * WordBytes);

    private static ReadOnlySpan<sbyte> StepChanges => [-1, -1, -1, -1, 2, 4, 6, 8];

    private static ReadOnlySpan<short> Steps =>
    [
        7, 8, 9, 10, 11, 12, 13, 14, 16, 17, 19, 21, 23, 25, 28, 31, 34, 37, 41, 45, 50, 55, 60, 66, 73, 80, 88, 97, 107, 118,
        130, 143, 157, 173, 190, 209, 230, 253, 279, 307, 337, 371, 408, 449, 494, 544, 598, 658, 724, 796, 876, 963, 1060,
        1166, 1282, 1411, 1552, 1707, 1878, 2066, 2272, 2499, 2749, 3024, 3327, 3660, 4026, 4428, 4871, 5358, 5894, 6484, 7132,
        7845, 8630, 9493, 10442, 11487, 12635, 13899, 15289, 16818, 18500, 20350, 22385, 24623, 27086, 29794, 32767,
    ];

    public void Decode(ReadOnlySpan<byte> blocks, Span<float> samples)
    {
        for (; !blocks.IsEmpty; blocks = blocks[blockBytes..], samples = samples[(BlockFrames * channels)..])
        {
            for (int channel = 0; channel < channels; channel++)
            {
                DecodeChannel(blocks[(WordBytes * channel)..], samples[channel..]);
            }
        }
    }

    private void DecodeChannel(ReadOnlySpan<byte> block, Span<float> samples)
    {
        int value = BinaryPrimitives.ReadInt16LittleEndian(block);
        int stepIndex = block[2];
        samples[0] = value * PcmDecoder.ShortScale;
        for (int index = 0; index < BlockFrames - 1; index++)
        {
            int word = 1 + (index / 8);
            int code = block[(word * WordBytes * channels) + (index % 8 / 2)] >> (index % 2 * 4);
            stepIndex = Math.Clamp(stepIndex, 0, Steps.Length - 1);
            int change = (((2 * (code & 7)) + 1) * Steps[stepIndex]) >> 3;
            value = short.CreateSaturating((code & 8) != 0 ? value - change : value + change);
            stepIndex += StepChanges[code & 7];
            samples[(index + 1) * channels] = value * PcmDecoder.ShortScale;
        }
    }
}
