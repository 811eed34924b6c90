using System.Collections.Concurrent;
using System.Runtime.InteropServices;
using SoundFlow.Abstracts.Devices;
using SoundFlow.Backends.MiniAudio;
using SoundFlow.Enums;
using SoundFlow.Structs;

namespace Solfa.Formats;

/// <summary>The system's default microphone, in mono. Reading waits for the sound to arrive.</summary>
internal sealed class Microphone : DecodedSource
{
    private const int Rate = 48_000;

    // The engine reports miniaudio's own number, in which 0 is WASAPI, under the type of an enum in which 0 is Null.
    private const int NullBackend = 14;

    // A reader that falls this many blocks behind loses sound, rather than answering ever later.
    private const int MaxWaitingBlocks = 64;

    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(5);

    private readonly BlockingCollection<float[]> _blocks = new(MaxWaitingBlocks);
    private readonly MiniAudioEngine _engine;
    private readonly AudioCaptureDevice _device;

    private Microphone(MiniAudioEngine engine)
        : base(Rate, channels: 1)
    {
        _engine = engine;
        var format = new AudioFormat { Format = SampleFormat.F32, Channels = 1, SampleRate = Rate };
        _device = engine.InitializeCaptureDevice(null, format);
        _device.OnAudioProcessed += (samples, _) => _blocks.TryAdd([.. samples]);
        _device.Start();
    }

    /// <summary>Starts recording; null where there is no microphone, or it may not be used.</summary>
    public static Microphone? Open()
    {
        SilenceAlsa();
        MiniAudioEngine? engine = null;
        try
        {
            // Without a sound system, the engine falls back on a pretend device that records silence.
            engine = new MiniAudioEngine();
            if (IsSoundSystem((int)engine.ActiveBackend) && engine.CaptureDevices.Length > 0)
            {
                return new Microphone(engine);
            }
        }
        catch (Exception error) when (error is DllNotFoundException or TypeInitializationException)
        {
            throw new SolfaException(
                FailureCause.Unavailable, $"The microphone's library does not load: {NativeLoading.CauseOf(error)}.", error);
        }
        catch (InvalidOperationException)
        {
            // SoundFlow reports a missing sound system or permission in this way.
        }

        engine?.Dispose();
        return null;
    }

    public static bool IsSoundSystem(int backend) => backend != NullBackend;

    protected override ReadOnlyMemory<float> DecodeBlock()
    {
        while (_blocks.TryTake(out float[]? block, Patience))
        {
            if (block.Length > 0)
            {
                return block;
            }
        }

        throw new SolfaException(FailureCause.Unavailable, "The microphone has stopped sending sound.");
    }

    protected override void Release()
    {
        _device.Dispose();
        _engine.Dispose();
        _blocks.Dispose();
    }

    /// <summary>On Linux, ALSA would print dozens of lines to standard error about each device that it tries.</summary>
    private static unsafe void SilenceAlsa()
    {
        if (OperatingSystem.IsLinux() && NativeLibrary.TryLoad("libasound.so.2", out nint alsa)
            && NativeLibrary.TryGetExport(alsa, "snd_lib_error_set_handler", out nint setHandler))
        {
            ((delegate* unmanaged<delegate* unmanaged<void>, int>)setHandler)(&Ignore);
        }

        // In C the caller clears the arguments away, so a handler need not name those that it ignores.
        [UnmanagedCallersOnly]
        static void Ignore()
        {
        }
    }
}
