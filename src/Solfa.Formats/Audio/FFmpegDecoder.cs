using System.Runtime.ExceptionServices;
using System.Runtime.InteropServices;

namespace Solfa.Formats;

/// <summary>One native decoder and the file that it reads.</summary>
internal sealed unsafe partial class FFmpegDecoder : SafeHandle
{
    private readonly SplicedFile _file;
    private WeakGCHandle<FFmpegDecoder> _self;
    private ExceptionDispatchInfo? _streamFailure;

    public FFmpegDecoder(SplicedFile file)
        : base(0, ownsHandle: true)
    {
        _file = file;
        SetHandle(FFmpegLibrary.Load(Create));
        _self = new WeakGCHandle<FFmpegDecoder>(this);
    }

    public override bool IsInvalid => handle == 0;

    /// <summary>The length that the file states or that FFmpeg estimates; 0 or less if there is neither.</summary>
    public long AnnouncedFrames => GetLength(this);

    /// <summary>Reads the headers; false if they hold no audio that can be decoded.</summary>
    public bool TryOpen(out int sampleRate, out int channels)
    {
        nint self = WeakGCHandle<FFmpegDecoder>.ToIntPtr(_self);
        int result = Init(this, &OnRead, &OnSeek, self, FFmpegLibrary.FloatFormat, out _, out channels, out sampleRate);
        _streamFailure?.Throw();
        return result == FFmpegLibrary.Success;
    }

    /// <summary>Decodes interleaved frames. False means that it stopped at a damaged packet; the next call goes on after it.</summary>
    public bool TryDecode(Span<float> samples, int channels, out int frames)
    {
        int result = ReadFrames(this, samples, samples.Length / channels, out long read);
        _streamFailure?.Throw();
        frames = (int)read;
        return result == FFmpegLibrary.Success;
    }

    protected override bool ReleaseHandle()
    {
        Free(handle);
        _self.Dispose();
        return true;
    }

    [UnmanagedCallersOnly]
    private static nuint OnRead(nint self, byte* buffer, nuint count) =>
        (nuint)Math.Max(0, Call(self, (Buffer: (nint)buffer, Count: (int)count), static (decoder, request) =>
            decoder._file.Read(new Span<byte>((byte*)request.Buffer, request.Count))));

    [UnmanagedCallersOnly]
    private static long OnSeek(nint self, long offset, SeekOrigin origin) =>
        Call(self, (offset, origin), static (decoder, request) => decoder._file.Seek(request.offset, request.origin));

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
