namespace Solfa.Formats;

/// <summary>Compressed audio, lined up with what was encoded and read past any damage.</summary>
internal sealed class FFmpegSource : DecodedSource
{
    private const int BlockFrames = 8192;
    private const int MaxFailuresInARow = 1000;

    // Stated lengths may count the codec's delay and padding.
    private const double LengthToleranceSeconds = 0.1;
    private const int LengthToleranceFrames = 4096;

    private readonly Stream _stream;
    private readonly FFmpegDecoder _decoder;
    private readonly Container _container;
    private readonly long _announcedFrames;
    private readonly float[] _samples;
    private long _frames;
    private long? _firstDamagedFrame;

    private FFmpegSource(Stream stream, FFmpegDecoder decoder, Container container, int sampleRate, int channels)
        : base(sampleRate, channels)
    {
        _stream = stream;
        _decoder = decoder;
        _container = container;
        _announcedFrames = decoder.AnnouncedFrames;
        _samples = new float[BlockFrames * channels];
    }

    public override double? ExpectedSeconds => _announcedFrames > 0 ? (double)_announcedFrames / SampleRate : null;

    public static FFmpegSource Open(ByteReader input, Container container)
    {
        Stream stream = input.ToSeekableStream();
        FFmpegDecoder? decoder = null;
        try
        {
            decoder = new FFmpegDecoder(stream);
            return decoder.TryOpen(out int sampleRate, out int channels)
                ? new FFmpegSource(stream, decoder, container, sampleRate, channels)
                : throw new SolfaException($"The {container.Name} file is damaged, or holds no audio that Solfa can decode.");
        }
        catch
        {
            decoder?.Dispose();
            stream.Dispose();
            throw;
        }
    }

    protected override ReadOnlyMemory<float> DecodeBlock()
    {
        for (int failures = 0; failures < MaxFailuresInARow;)
        {
            bool intact = _decoder.TryDecode(_samples, Channels, out int frames);
            int delayed = (int)Math.Clamp(_container.HiddenDelayFrames - _frames, 0, frames);
            _frames += frames;
            if (!intact)
            {
                _firstDamagedFrame ??= _frames;
                failures++;
            }

            if (frames > delayed)
            {
                return _samples.AsMemory((delayed * Channels)..(frames * Channels));
            }

            if (intact && frames == 0)
            {
                break;
            }
        }

        ReportLosses();
        return default;
    }

    protected override void Release()
    {
        _decoder.Dispose();
        _stream.Dispose();
    }

    private void ReportLosses()
    {
        double tolerance = Math.Max(LengthToleranceSeconds * SampleRate, LengthToleranceFrames);
        bool isShort = _container.StatesLength && _frames < _announcedFrames - tolerance;
        if (_frames == 0 && (isShort || _firstDamagedFrame is not null))
        {
            throw new SolfaException($"The {_container.Name} file is damaged: none of its audio can be decoded.");
        }

        if (_firstDamagedFrame < _frames - tolerance)
        {
            Warn(FormattableString.Invariant(
                $"The file is damaged at {(double)_firstDamagedFrame / SampleRate:0.0#} s; what could not be decoded was left out."));
        }
        else if (isShort || _firstDamagedFrame is not null)
        {
            WarnCutOff(_frames);
        }
    }
}
