namespace Solfa.Formats;

/// <summary>What a WAV or AIFF header says of the samples that follow it. Their size is null if it was left open.</summary>
internal sealed record PcmLayout(int SampleRate, int Channels, IBlockDecoder Decoder, long? DataBytes);

/// <summary>Turns stored samples into floats. A block is the least that can be decoded: for plain PCM, one frame.</summary>
internal interface IBlockDecoder
{
    int BlockBytes { get; }

    int BlockFrames { get; }

    /// <summary>Decodes whole blocks into exactly their number of interleaved samples.</summary>
    void Decode(ReadOnlySpan<byte> blocks, Span<float> samples);
}
