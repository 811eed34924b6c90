using System.Runtime.InteropServices;

namespace Solfa.Formats;

/// <summary>Encodes mono audio as MP3 in memory, at a constant bit rate of about one and a half bits a sample.</summary>
internal sealed unsafe partial class Mp3Encoder : SafeHandle
{
    /// <summary>How late the audio is in the file, which has no header to say so.</summary>
    public const int DelaySamples = MpegSurvey.Mp3DelayFrames;

    // The native encoder takes one MP3 frame at a time, and they are half as long at the lower rates.
    private const int FrameSamples = 1152;
    private const int LowestLongFrameRate = 32_000;

    private readonly List<byte[]> _chunks = [];
    private readonly Framer _framer;
    private GCHandle<List<byte[]>> _output;

    public Mp3Encoder(int sampleRate)
        : base(0, ownsHandle: true)
    {
        int size = sampleRate < LowestLongFrameRate ? FrameSamples / 2 : FrameSamples;
        _framer = new Framer(size, size, frame => Check(WriteFrames(this, frame, frame.Length, out _)), center: 0);
        SetHandle(FFmpegLibrary.Load(Create));
        _output = new GCHandle<List<byte[]>>(_chunks);
        nint output = GCHandle<List<byte[]>>.ToIntPtr(_output);
        int result = Init(this, "mp3", &OnWrite, output, FFmpegLibrary.FloatFormat, channels: 1, sampleRate);
        if (result != FFmpegLibrary.Success)
        {
            // Freeing an encoder that did not start would crash.
            SetHandleAsInvalid();
            _output.Dispose();
        }

        Check(result);
    }

    public override bool IsInvalid => handle == 0;

    public void Write(ReadOnlySpan<float> samples) => _framer.Write(samples);

    /// <summary>Ends the audio and gives the file, in pieces.</summary>
    public IReadOnlyList<byte[]> Finish()
    {
        _framer.Flush();
        Dispose();
        return _chunks;
    }

    protected override bool ReleaseHandle()
    {
        Free(handle);
        _output.Dispose();
        return true;
    }

    private static void Check(int result)
    {
        if (result != FFmpegLibrary.Success)
        {
            throw new SolfaException($"The audio could not be encoded as MP3 (FFmpeg error {result}).");
        }
    }

    [UnmanagedCallersOnly]
    private static nuint OnWrite(nint output, byte* bytes, nuint count)
    {
        GCHandle<List<byte[]>>.FromIntPtr(output).Target.Add(new ReadOnlySpan<byte>(bytes, (int)count).ToArray());
        return count;
    }

    [LibraryImport(FFmpegLibrary.Name, EntryPoint = "sf_encoder_create")]
    private static partial nint Create();

    [LibraryImport(FFmpegLibrary.Name, EntryPoint = "sf_encoder_init", StringMarshalling = StringMarshalling.Utf8)]
    private static partial int Init(
        SafeHandle encoder, string formatName, delegate* unmanaged<nint, byte*, nuint, nuint> write, nint state, int format,
        int channels, int sampleRate);

    [LibraryImport(FFmpegLibrary.Name, EntryPoint = "sf_encoder_write_pcm_frames")]
    private static partial int WriteFrames(SafeHandle encoder, ReadOnlySpan<float> samples, long frames, out long framesWritten);

    [LibraryImport(FFmpegLibrary.Name, EntryPoint = "sf_encoder_free")]
    private static partial void Free(nint encoder);
}
