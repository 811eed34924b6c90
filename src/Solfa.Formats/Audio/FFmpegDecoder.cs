using System.Runtime.ExceptionServices;
using System.Runtime.InteropServices;

namespace Solfa.Formats;

/// <summary>
/// The FFmpeg build of the SoundFlow package, called directly: SoundFlow's own wrapper cannot go on past a damaged packet
/// or keep FFmpeg's messages off the terminal.
/// </summary>
internal sealed unsafe partial class FFmpegDecoder : SafeHandle
{
    private const string Library = "soundflow-ffmpeg";
    private const int Success = 0;
    private const int FloatFormat = 5;

    private readonly Stream _stream;
    private readonly long _origin;
    private WeakGCHandle<FFmpegDecoder> _self;
    private ExceptionDispatchInfo? _streamFailure;

    /// <summary>Prepares to decode from the stream's position on. The stream stays the caller's.</summary>
    public FFmpegDecoder(Stream stream)
        : base(0, ownsHandle: true)
    {
        _stream = stream;
        _origin = stream.Position;
        try
        {
            SilenceLog();
            SetHandle(Create());
        }
        catch (DllNotFoundException exception)
        {
            throw new SolfaException("Only WAV and AIFF can be read here: the FFmpeg library does not load.", exception);
        }

        _self = new WeakGCHandle<FFmpegDecoder>(this);
    }

    public override bool IsInvalid => handle == 0;

    /// <summary>The length that the file states or that FFmpeg estimates; 0 or less if there is neither.</summary>
    public long AnnouncedFrames => GetLength(this);

    /// <summary>Reads the headers; false if they hold no audio that can be decoded.</summary>
    public bool TryOpen(out int sampleRate, out int channels)
    {
        nint self = WeakGCHandle<FFmpegDecoder>.ToIntPtr(_self);
        int result = Init(this, &OnRead, &OnSeek, self, FloatFormat, out _, out channels, out sampleRate);
        _streamFailure?.Throw();
        return result == Success;
    }

    /// <summary>Decodes interleaved frames. False means that it stopped at a damaged packet; the next call goes on after it.</summary>
    public bool TryDecode(Span<float> samples, int channels, out int frames)
    {
        int result = ReadFrames(this, samples, samples.Length / channels, out long read);
        _streamFailure?.Throw();
        frames = (int)read;
        return result == Success;
    }

    protected override bool ReleaseHandle()
    {
        Free(handle);
        _self.Dispose();
        return true;
    }

    // The Windows build does not export FFmpeg's own functions.
    private static void SilenceLog()
    {
        if (!OperatingSystem.IsWindows())
        {
            SetLogCallback(0);
        }
    }

    [UnmanagedCallersOnly]
    private static nuint OnRead(nint self, byte* buffer, nuint count) =>
        (nuint)Math.Max(0, Call(self, (Buffer: (nint)buffer, Count: (int)count), static (decoder, request) =>
            decoder._stream.Read(new Span<byte>((byte*)request.Buffer, request.Count))));

    [UnmanagedCallersOnly]
    private static long OnSeek(nint self, long offset, SeekOrigin origin) =>
        Call(self, (offset, origin), static (decoder, request) => decoder.Seek(request.offset, request.origin));

    // An exception must not unwind through native frames, so it is kept until FFmpeg has returned.
    private static long Call<TRequest>(nint self, TRequest request, Func<FFmpegDecoder, TRequest, long> action)
    {
        if (!WeakGCHandle<FFmpegDecoder>.FromIntPtr(self).TryGetTarget(out FFmpegDecoder? decoder))
        {
            return -1;
        }

        try
        {
            return action(decoder, request);
        }
        catch (Exception exception)
        {
            decoder._streamFailure ??= ExceptionDispatchInfo.Capture(exception);
            return -1;
        }
    }

    private long Seek(long offset, SeekOrigin origin)
    {
        long position = offset + origin switch
        {
            SeekOrigin.Begin => _origin,
            SeekOrigin.Current => _stream.Position,
            _ => _stream.Length,
        };
        return position < _origin || position > _stream.Length ? -1 : _stream.Seek(position, SeekOrigin.Begin) - _origin;
    }

    [LibraryImport(Library, EntryPoint = "av_log_set_callback")]
    private static partial void SetLogCallback(nint callback);

    [LibraryImport(Library, EntryPoint = "sf_decoder_create")]
    private static partial nint Create();

    [LibraryImport(Library, EntryPoint = "sf_decoder_init")]
    private static partial int Init(
        SafeHandle decoder, delegate* unmanaged<nint, byte*, nuint, nuint> read,
        delegate* unmanaged<nint, long, SeekOrigin, long> seek, nint state, int format, out int storedFormat,
        out int channels, out int sampleRate);

    [LibraryImport(Library, EntryPoint = "sf_decoder_get_length_in_pcm_frames")]
    private static partial long GetLength(SafeHandle decoder);

    [LibraryImport(Library, EntryPoint = "sf_decoder_read_pcm_frames")]
    private static partial int ReadFrames(SafeHandle decoder, Span<float> samples, long frames, out long framesRead);

    [LibraryImport(Library, EntryPoint = "sf_decoder_free")]
    private static partial void Free(nint decoder);
}
