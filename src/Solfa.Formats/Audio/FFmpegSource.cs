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
    private readonly string _formatName;
    private readonly Survey _survey;
    private readonly long _announcedFrames;
    private readonly float[] _samples;
    private long _frames;
    private long? _firstDamagedFrame;

    private FFmpegSource(Stream stream, FFmpegDecoder decoder, Container container, Survey survey)
        : base(decoder.SampleRate, decoder.Channels)
    {
        _stream = stream;
        _decoder = decoder;
        _formatName = container.Name;
        _survey = survey;
        _samples = new float[BlockFrames * Channels];

        // These state one length for all their tracks, in microseconds, which the native wrapper scales the wrong way round.
        double correction = container.Demuxer is "matroska" or "flv" ? Math.Pow(SampleRate / 1e6, 2) : 1;
        _announcedFrames = (long)(decoder.AnnouncedFrames * correction);
    }

    public override double? ExpectedSeconds => _announcedFrames > 0 ? (double)_announcedFrames / SampleRate : null;

    /// <summary>
    /// Takes over a seekable stream; null, with the stream still open, if it holds nothing that can be decoded.
    /// </summary>
    public static FFmpegSource? TryOpen(Stream stream, Container container)
    {
        Survey survey = container.Examine(new ByteReader(stream));
        var decoder = new FFmpegDecoder(new SplicedFile(stream, survey.Ranges));
        FFmpegSource? source = null;
        try
        {
            return source = decoder.TryOpen() ? new FFmpegSource(stream, decoder, container, survey) : null;
        }
        finally
        {
            if (source is null)
            {
                decoder.Dispose();
            }
        }
    }

    /// <summary>
    /// The frames, without tags, if this is MP3 at a constant bit rate and no larger than a limit. Ask before reading.
    /// </summary>
    public (byte[] Frames, double DelaySeconds)? CopySteadyMp3(int maxBytes)
    {
        if (_survey is not { IsSteadyMp3: true, Ranges: [var range] } || range.Length > maxBytes)
        {
            return null;
        }

        var frames = new byte[range.Length];
        _stream.Position = range.Start;
        _stream.ReadExactly(frames);
        return (frames, (double)_survey.HiddenDelayFrames / SampleRate);
    }

    protected override ReadOnlyMemory<float> DecodeBlock()
    {
        for (int failures = 0; failures < MaxFailuresInARow;)
        {
            bool intact = _decoder.TryDecode(_samples, out int frames);
            int delayed = (int)Math.Clamp(_survey.HiddenDelayFrames - _frames, 0, frames);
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
        bool isShort = _survey.StatesLength && _frames < _announcedFrames - tolerance;
        if (_frames == 0 && (isShort || _survey.IsCutOff || _firstDamagedFrame is not null))
        {
            string message = $"The {_formatName} file is damaged: none of its audio can be decoded.";
            throw new SolfaException(FailureCause.Damaged, message) { Format = _formatName };
        }

        if (_survey.ChangesFormat || _decoder.HasMetOtherFormat)
        {
            Warn("The file joins recordings with different channels or sample rates; only those of one kind were read.");
        }

        // What was left out accounts for the packets that failed and the length that is missing.
        if (_decoder.HasMetOtherFormat)
        {
            return;
        }

        if (_survey.HasGaps || _firstDamagedFrame < _frames - tolerance)
        {
            Warn("The file is damaged in places, which were left out, so later times may be early.");
        }
        else if (isShort && !_survey.IsCutOff)
        {
            double seconds = (double)_frames / SampleRate;
            Warn(FormattableString.Invariant(
                $"The recording is cut off or damaged: {seconds:0.0#} s of its {ExpectedSeconds:0.0#} s were read."));
        }

        // What follows complete audio is only a tag that the format does not provide for.
        bool isComplete = _survey.StatesLength && _announcedFrames > 0 && _frames >= _announcedFrames;
        if (_survey.IsCutOff || (!isShort && !isComplete && _firstDamagedFrame >= _frames - tolerance))
        {
            WarnCutOff(_frames);
        }
    }
}
