namespace Solfa.Formats;

/// <summary>The samples of a WAV or AIFF file, decoded in managed code.</summary>
internal sealed class PcmSource : DecodedSource
{
    private const int SamplesPerRead = 1 << 14;
    private const int MaxHeaderBytes = 4096;

    private readonly ByteReader _input;
    private readonly IBlockDecoder _decoder;
    private readonly long _headerBytes;
    private readonly long? _end;
    private readonly int _blocksPerRead;
    private readonly float[] _samples;
    private long _frames;

    public PcmSource(ByteReader input, PcmLayout layout)
        : base(layout.SampleRate, layout.Channels)
    {
        _input = input;
        _decoder = layout.Decoder;
        _headerBytes = Math.Min(input.Position, MaxHeaderBytes);
        _end = input.Position + layout.DataBytes;
        _blocksPerRead = Math.Max(1, SamplesPerRead / (_decoder.BlockFrames * Channels));
        _samples = new float[_blocksPerRead * _decoder.BlockFrames * Channels];
        long? bytes = input.Remaining < layout.DataBytes ? input.Remaining : layout.DataBytes ?? input.Remaining;
        ExpectedSeconds = bytes / _decoder.BlockBytes * _decoder.BlockFrames / (double)SampleRate;
    }

    public override double? ExpectedSeconds { get; }

    protected override ReadOnlyMemory<float> DecodeBlock()
    {
        int blockBytes = _decoder.BlockBytes;
        int wanted = (int)Math.Min(_blocksPerRead * blockBytes, (_end ?? long.MaxValue) - _input.Position);
        if (wanted < blockBytes)
        {
            return default;
        }

        ReadOnlySpan<byte> bytes = _input.PeekBetween(blockBytes, wanted);
        int blocks = bytes.Length / blockBytes;
        if (blocks == 0 && _end is not null)
        {
            ReportCutOff();
        }

        Memory<float> samples = _samples.AsMemory(0, blocks * _decoder.BlockFrames * Channels);
        _decoder.Decode(bytes[..(blocks * blockBytes)], samples.Span);
        _input.Advance(blocks * blockBytes);
        _frames += blocks * _decoder.BlockFrames;
        return samples;
    }

    protected override void Release() => _input.Dispose();

    private void ReportCutOff()
    {
        if (_frames == 0)
        {
            throw new SolfaException(FailureCause.Damaged, "The file is cut off before its audio begins.");
        }

        // Some recorders count their header as audio.
        if (_end - _input.Position > _headerBytes + _decoder.BlockBytes)
        {
            WarnCutOff(_frames);
        }
    }
}
