namespace Solfa;

/// <summary>
/// Turns the frames of an <see cref="Stft"/> back into samples, in time with the original, by weighted overlap-add. It does not
/// allocate, and serves one thread at a time.
/// </summary>
/// <remarks>Griffin and Lim, "Signal estimation from modified short-time Fourier transform" (1984), equation 6.</remarks>
/// <example><code>
/// var inverse = new InverseStft(options, block => output.AddRange(block));
/// var stft = new Stft(options, frame =>
/// {
///     frame.Real[100..].Clear();   // a crude low-pass filter
///     frame.Imaginary[100..].Clear();
///     inverse.Write(frame.Real, frame.Imaginary);
/// });
/// stft.Write(samples);
/// stft.Flush();
/// inverse.Flush(samples.Length);
/// </code></example>
public sealed class InverseStft
{
    private readonly Action<ReadOnlySpan<float>> _onSamples;
    private readonly Fft _fft;
    private readonly int _hop;
    private readonly float[] _window;
    private readonly float[] _frame;
    private readonly float[] _sums;
    private readonly float[] _weights;

    // The place in the signal of the first of the sums.
    private long _position;

    /// <summary>Starts a stream.</summary>
    /// <param name="options">Those of the forward transform. Frames must overlap by half or more.</param>
    /// <param name="onSamples">Receives the samples as they are completed. They last until it returns.</param>
    /// <exception cref="ArgumentException">The frame size is odd, or the hop is not from 1 to half that size.</exception>
    public InverseStft(StftOptions options, Action<ReadOnlySpan<float>> onSamples)
    {
        ArgumentNullException.ThrowIfNull(options);
        ArgumentNullException.ThrowIfNull(onSamples);
        (_window, _hop, _onSamples) = (options.CreateWindow(), options.Hop, onSamples);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(options.Hop, options.FrameSize / 2);
        _fft = new Fft(options.FrameSize);
        (_frame, _sums, _weights) = (new float[_fft.Size], new float[_fft.Size], new float[_fft.Size]);
        _position = -_fft.Size / 2;
    }

    /// <summary>Takes the next spectrum.</summary>
    /// <exception cref="ArgumentOutOfRangeException">A span does not hold <see cref="StftOptions.Bins"/> values.</exception>
    public void Write(ReadOnlySpan<float> real, ReadOnlySpan<float> imaginary)
    {
        _fft.Inverse(real, imaginary, _frame);
        Simd.Multiply(_frame, _window, _frame);
        Simd.AddScaled(_sums, _frame, weight: 1);
        Simd.Multiply(_window, _window, _frame);
        Simd.AddScaled(_weights, _frame, weight: 1);
        Emit(_hop);
    }

    /// <summary>Ends the stream, and gives the rest of the samples.</summary>
    /// <param name="length">The samples in the whole signal, which the frames tell only to within a hop.</param>
    public void Flush(long length)
    {
        while (_position < length)
        {
            Emit((int)Math.Min(_hop, length - _position));
        }
    }

    private void Emit(int count)
    {
        for (int index = 0; index < count; index++)
        {
            _frame[index] = _weights[index] > 0 ? _sums[index] / _weights[index] : 0;
        }

        if (_position + count > 0)
        {
            _onSamples(_frame.AsSpan((int)Math.Max(0, -_position)..count));
        }

        _position += count;
        Advance(_sums, count);
        Advance(_weights, count);
    }

    private static void Advance(Span<float> values, int count)
    {
        values[count..].CopyTo(values);
        values[^count..].Clear();
    }
}
