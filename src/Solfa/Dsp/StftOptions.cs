namespace Solfa;

/// <summary>How a signal is cut into frames. The defaults are librosa's.</summary>
/// <param name="FrameSize">The samples in a frame, which is also the size of its transform: an even number.</param>
/// <param name="Hop">The samples from one frame to the next, at most a frame.</param>
/// <param name="Window">The taper.</param>
public sealed record StftOptions(int FrameSize = 2048, int Hop = 512, WindowShape Window = WindowShape.Hann)
{
    /// <summary>The values in a spectrum, from 0 Hz up to half the sample rate.</summary>
    public int Bins => (FrameSize / 2) + 1;

    internal float[] CreateWindow()
    {
        Check();
        return Windows.Periodic(Window, FrameSize);
    }

    internal void Check()
    {
        if (FrameSize is < 2 or > Fft.MaxSize || FrameSize % 2 != 0 || Hop < 1 || Hop > FrameSize)
        {
            throw new ArgumentException(
                $"A frame must be an even size up to {Fft.MaxSize} and its hop from 1 to that, not {FrameSize} and {Hop}.");
        }
    }
}
