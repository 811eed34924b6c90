using System.Runtime.InteropServices;

namespace Solfa.Formats;

/// <summary>
/// The FFmpeg build in the SoundFlow package. We call it directly, because SoundFlow's own classes cannot go on past a damaged
/// packet or keep FFmpeg's messages off the terminal.
/// </summary>
internal static partial class FFmpegLibrary
{
    public const string Name = "soundflow-ffmpeg";
    public const int Success = 0;
    public const int FloatFormat = 5;

    // Enough for the index of two days of AAC. A damaged index may claim gigabytes.
    private const int MaxAllocationBytes = 256 << 20;

    /// <summary>Makes the first call into the library, with its log silenced and its memory bounded.</summary>
    /// <exception cref="SolfaException">There is no build for this platform.</exception>
    public static nint Load(Func<nint> create)
    {
        try
        {
            // The Windows build does not export FFmpeg's own functions.
            if (!OperatingSystem.IsWindows())
            {
                SetLogCallback(0);
                SetMaxAllocation(MaxAllocationBytes);
            }

            return create();
        }
        catch (DllNotFoundException exception)
        {
            throw new SolfaException(
                FailureCause.MissingDecoder,
                $"Compressed audio needs the bundled FFmpeg, which does not load: {NativeLoading.CauseOf(exception)}.",
                exception);
        }
    }

    [LibraryImport(Name, EntryPoint = "av_log_set_callback")]
    private static partial void SetLogCallback(nint callback);

    [LibraryImport(Name, EntryPoint = "av_max_alloc")]
    private static partial void SetMaxAllocation(nuint bytes);
}
