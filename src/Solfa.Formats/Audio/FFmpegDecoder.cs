using System.Runtime.ExceptionServices;
using System.Runtime.InteropServices;

namespace Solfa.Formats;

/// <summary>
/// One native decoder and the file that it reads. SoundFlow's wrapper converts every frame as if it had the format of the first,
/// and crashes the process on one that has less, so this class looks at each frame before the wrapper does.
/// </summary>
internal sealed unsafe partial class FFmpegDecoder : SafeHandle
{
    // The wrapper hands on only the first eight planes of a frame, and reads whatever lies behind them as the rest.
    private const int MaxChannels = 8;
    private const int Failure = -1;

    private readonly SplicedFile _file;
    private WeakGCHandle<FFmpegDecoder> _self;
    private ExceptionDispatchInfo? _streamFailure;
    private CodecContext* _codec;
    private CodecContext _opened;

    public FFmpegDecoder(SplicedFile file)
        : base(0, ownsHandle: true)
    {
        _file = file;
        SetHandle(FFmpegLibrary.Load(Create));
        _self = new WeakGCHandle<FFmpegDecoder>(this);
    }

    public override bool IsInvalid => handle == 0;

    public int SampleRate { get; private set; }

    public int Channels { get; private set; }

    /// <summary>The length that the file states or that FFmpeg estimates; 0 or less if there is neither.</summary>
    public long AnnouncedFrames => GetLength(this);

    /// <summary>Whether some audio was left out for having another format than the opening.</summary>
    public bool HasMetOtherFormat { get; private set; }

    /// <summary>Reads the headers; false if they hold no audio that can be decoded.</summary>
    /// <exception cref="SolfaException">There are too many channels.</exception>
    public bool TryOpen()
    {
        nint self = WeakGCHandle<FFmpegDecoder>.ToIntPtr(_self);
        int result = Init(this, &OnRead, &OnSeek, self, FFmpegLibrary.FloatFormat, out _, out int channels, out int sampleRate);
        _streamFailure?.Throw();
        if (result != FFmpegLibrary.Success)
        {
            return false;
        }

        if (channels > MaxChannels)
        {
            throw SolfaException.OverLimit(
                $"The file has {channels} channels; only WAV and AIFF may have more than {MaxChannels}.",
                MaxChannels, LimitUnit.Channels, channels);
        }

        (SampleRate, Channels) = (sampleRate, channels);
        _codec = CodecContext.Of(handle, sampleRate, channels);
        if (_codec is not null)
        {
            _opened = *_codec;
            _codec->Opaque = self;
            _codec->GetBuffer = &OnGetBuffer;
        }

        return true;
    }

    /// <summary>Decodes interleaved frames. False means that it met a packet that it cannot use; the next call goes on.</summary>
    public bool TryDecode(Span<float> samples, out int frames)
    {
        int result = ReadFrames(this, samples, samples.Length / Channels, out long read);
        _streamFailure?.Throw();

        // Some codecs learn the rate only while they decode, so it cannot be checked with the channels.
        bool hasOtherRate = _codec is not null && _codec->SampleRate != SampleRate && read > 0;
        HasMetOtherFormat |= hasOtherRate;
        frames = hasOtherRate ? 0 : (int)read;
        return result == FFmpegLibrary.Success && !hasOtherRate;
    }

    protected override bool ReleaseHandle()
    {
        Free(handle);
        _self.Dispose();
        return true;
    }

    [UnmanagedCallersOnly]
    private static int OnGetBuffer(CodecContext* codec, nint* planes, int flags) =>
        Find(codec->Opaque)?.GetBuffer(codec, planes, flags) ?? Failure;

    [UnmanagedCallersOnly]
    private static nuint OnRead(nint self, byte* buffer, nuint count) =>
        (nuint)(Find(self)?.Read(new Span<byte>(buffer, (int)count)) ?? 0);

    [UnmanagedCallersOnly]
    private static long OnSeek(nint self, long offset, SeekOrigin origin) => Find(self)?._file.Seek(offset, origin) ?? Failure;

    private static FFmpegDecoder? Find(nint self) =>
        WeakGCHandle<FFmpegDecoder>.FromIntPtr(self).TryGetTarget(out FFmpegDecoder? decoder) ? decoder : null;

    /// <summary>
    /// Where a frame has fewer planes than the opening, its first stands in for the rest: mono is heard as stereo.
    /// </summary>
    private int GetBuffer(CodecContext* codec, nint* planes, int flags)
    {
        if (codec->SampleFormat != _opened.SampleFormat || (codec->Channels != Channels && !codec->IsPlanar))
        {
            HasMetOtherFormat = true;
            return Failure;
        }

        int result = _opened.GetBuffer(codec, planes, flags);
        for (int channel = codec->Channels; channel < Channels; channel++)
        {
            planes[channel] = planes[0];
        }

        return result;
    }

    private int Read(Span<byte> buffer)
    {
        try
        {
            return _file.Read(buffer);
        }
        catch (Exception exception)
        {
            // An exception must not unwind through native frames, so it is kept until FFmpeg has returned.
            _streamFailure ??= ExceptionDispatchInfo.Capture(exception);
            return 0;
        }
    }

    [LibraryImport(FFmpegLibrary.Name, EntryPoint = "sf_decoder_create")]
    private static partial nint Create();

    [LibraryImport(FFmpegLibrary.Name, EntryPoint = "sf_decoder_init")]
    private static partial int Init(
        SafeHandle decoder, delegate* unmanaged<nint, byte*, nuint, nuint> read,
        delegate* unmanaged<nint, long, SeekOrigin, long> seek, nint state, int format, out int storedFormat,
        out int channels, out int sampleRate);

    [LibraryImport(FFmpegLibrary.Name, EntryPoint = "sf_decoder_get_length_in_pcm_frames")]
    private static partial long GetLength(SafeHandle decoder);

    [LibraryImport(FFmpegLibrary.Name, EntryPoint = "sf_decoder_read_pcm_frames")]
    private static partial int ReadFrames(SafeHandle decoder, Span<float> samples, long frames, out long framesRead);

    [LibraryImport(FFmpegLibrary.Name, EntryPoint = "sf_decoder_free")]
    private static partial void Free(nint decoder);
}
