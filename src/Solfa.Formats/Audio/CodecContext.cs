using System.Runtime.InteropServices;

namespace Solfa.Formats;

/// <summary>The fields of FFmpeg's AVCodecContext that we use, where libavcodec 62 has them in a 64-bit process.</summary>
[StructLayout(LayoutKind.Explicit)]
internal unsafe struct CodecContext
{
    // That of libavutil, which FFmpeg raises together with libavcodec's whenever a structure changes.
    private const int KnownMajorVersion = 60;

    /// <summary>The first field in every version.</summary>
    [FieldOffset(0)]
    private readonly ContextClass* _class;

    /// <summary>Left to the caller by FFmpeg.</summary>
    [FieldOffset(0x30)]
    public nint Opaque;

    [FieldOffset(0x158)]
    public int SampleRate;

    [FieldOffset(0x15C)]
    public int SampleFormat;

    [FieldOffset(0x164)]
    public int Channels;

    /// <summary>
    /// Gives a frame, which starts with the pointers to its planes, room for the samples that are to be decoded.
    /// </summary>
    [FieldOffset(0x198)]
    public delegate* unmanaged<CodecContext*, nint*, int, int> GetBuffer;

    /// <summary>Whether each channel has a buffer of its own: U8P to DBLP, and S64P.</summary>
    public readonly bool IsPlanar => SampleFormat is (>= 5 and <= 9) or 11;

    /// <summary>
    /// The context of an open SoundFlow decoder; null unless it has our version, and the format that was reported.
    /// </summary>
    public static CodecContext* Of(nint decoder, int sampleRate, int channels)
    {
        // The decoder starts with two pointers: to its container's context, and to its codec's.
        CodecContext* context = Environment.Is64BitProcess ? ((CodecContext**)decoder)[1] : null;
        bool isKnown = context is not null && context->_class is not null && context->_class->Version >> 16 == KnownMajorVersion;
        return isKnown && context->SampleRate == sampleRate && context->Channels == channels ? context : null;
    }

    /// <summary>AVClass, which unlike avcodec_version is within reach on Windows too.</summary>
    [StructLayout(LayoutKind.Explicit)]
    private readonly struct ContextClass
    {
        [FieldOffset(0x18)]
        public readonly int Version;
    }
}
