namespace Solfa;

/// <summary>
/// The short-time Fourier transform of a stream. Frame k is centred on sample k × hop, with silence before the start and after
/// the end, as in <c>librosa.stft</c>. It does not allocate, and serves one thread at a time.
/// </summary>
/// <remarks>Allen and Rabiner, "A unified approach to short-time Fourier analysis and synthesis" (1977).</remarks>
/// <example><code>
/// var stft = new Stft(new StftOptions(1024, 256), frame => Console.WriteLine(frame.Real[10]));
/// stft.Write(block);   // for each block, of any size
/// stft.Flush();
/// </code></example>
public sealed class Stft
{
    private readonly Action<StftFrame> _onFrame;
    private readonly Framer _framer;
    private readonly Fft _fft;
    private readonly float[] _window;
    private readonly float[] _tapered;
    private readonly float[] _real;
    private readonly float[] _imaginary;
    private bool _hasEnded;

    /// <summary>Starts a stream.</summary>
    /// <param name="options">The frames.</param>
    /// <param name="onFrame">Receives each spectrum as soon as its samples are in.</param>
    /// <exception cref="ArgumentException">The frame size is odd, or the hop is not from 1 to that size.</exception>
    public Stft(StftOptions options, Action<StftFrame> onFrame)
    {
        ArgumentNullException.ThrowIfNull(options);
        ArgumentNullException.ThrowIfNull(onFrame);
        (_window, _onFrame) = (options.CreateWindow(), onFrame);
        _fft = new Fft(options.FrameSize);
        _framer = new Framer(options.FrameSize, options.Hop, Transform);
        (_tapered, _real, _imaginary) = (new float[_fft.Size], new float[_fft.Bins], new float[_fft.Bins]);
    }

    /// <summary>Takes the next samples. How the stream is cut into blocks does not change the frames.</summary>
    /// <exception cref="InvalidOperationException">The stream has ended.</exception>
    public void Write(ReadOnlySpan<float> samples) =>
        _framer.Write(_hasEnded ? throw new InvalidOperationException("The stream has ended.") : samples);

    /// <summary>Ends the stream, and gives the frames that reach past its end. There are 1 + samples / hop in all.</summary>
    /// <exception cref="InvalidOperationException">The stream has ended.</exception>
    public void Flush()
    {
        // A frame may be centred on the very end.
        Write([0]);
        _hasEnded = true;
        _framer.Flush();
    }

    private void Transform(ReadOnlySpan<float> frame)
    {
        Simd.Multiply(_window, frame, _tapered);
        _fft.Forward(_tapered, _real, _imaginary);
        _onFrame(new StftFrame(_framer.Frames, _real, _imaginary));
    }
}
