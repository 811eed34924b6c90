using System.Numerics;
using System.Runtime.CompilerServices;

namespace Solfa;

/// <summary>
/// What a network needs to hear several notes at once, in a row for each semitone: the spectrum through three windows, and
/// how far it deviates from what steady partials would have become (Bello and others, 2004), which shows a note that is struck
/// again while it rings. All are logarithmic and relative to the recent peak, so the recording's level does not matter.
/// </summary>
internal sealed class SemitoneSpectra
{
    private const float DynamicRange = 3000;
    private const float LogScale = 0.25f;
    private const double LevelFallDecibelsPerSecond = 1.5;

    private readonly Resolution _long, _middle, _short;
    private readonly LevelFollower _level;
    private readonly float[] _column, _amplitudes;
    private readonly float[] _deviation;
    private float[] _lastReal, _lastImaginary, _olderReal, _olderImaginary;

    public SemitoneSpectra(SemitoneLayout layout)
    {
        Layout = layout;
        _long = new Resolution(layout, layout.LongSamples, layout.BinsPerRow);
        _middle = new Resolution(layout, layout.MiddleSamples, layout.BinsPerRow);
        _short = new Resolution(layout, layout.ShortSamples, 1);
        _level = new LevelFollower(layout.HopSeconds, LevelFallDecibelsPerSecond);
        _column = new float[(layout.Rows * layout.Channels) + Vector<float>.Count];
        _amplitudes = new float[layout.Rows];
        int bins = _middle.Fft.Bins;
        (_deviation, _lastReal, _lastImaginary) = (new float[bins], new float[bins], new float[bins]);
        (_olderReal, _olderImaginary) = (new float[bins], new float[bins]);
    }

    public SemitoneLayout Layout { get; }

    /// <summary>The amplitude of the strongest recent partial, which the last column is relative to.</summary>
    public float Level
    {
        get => _level.Value;
        set => _level.Value = value;
    }

    /// <summary>The amplitude of each row in the last frame, through the middle window and against full scale.</summary>
    public ReadOnlySpan<float> Amplitudes => _amplitudes;

    /// <summary>Takes the next frame, of the long window's length. Its column lasts until the next call.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ReadOnlySpan<float> Next(ReadOnlySpan<float> frame)
    {
        Span<float> column = _column.AsSpan(0, Layout.Rows * Layout.Channels);
        int bins = Layout.BinsPerRow;
        _long.Sample(_long.Transform(frame), column);
        _middle.Sample(_middle.Transform(frame), column[bins..]);
        _middle.Sample(Deviation(_middle.Fft), column[(2 * bins)..]);
        _short.Sample(_short.Transform(frame), column[(3 * bins)..]);

        for (int row = 0; row < _amplitudes.Length; row++)
        {
            _amplitudes[row] = 0;
            foreach (float amplitude in column.Slice((row * Layout.Channels) + bins, bins))
            {
                _amplitudes[row] = float.MaxNative(_amplitudes[row], amplitude);
            }
        }

        float gain = DynamicRange / _level.Follow(Simd.Max(column));
        _column.AsSpan(column.Length).Clear();
        for (int index = 0; index < column.Length; index += Vector<float>.Count)
        {
            (LogScale * Simd.Log(Vector<float>.One + (gain * new Vector<float>(_column, index)))).CopyTo(_column, index);
        }

        return column;
    }

    /// <summary>Each bin's distance from the last frame's, turned on by as much as it turned before.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private float[] Deviation(RealFft fft)
    {
        var tiny = new Vector<float>(1e-12f);
        for (int bin = 0; bin + Vector<float>.Count <= fft.Bins; bin += Vector<float>.Count)
        {
            Vector<float> re1 = new(_lastReal, bin), im1 = new(_lastImaginary, bin);
            Vector<float> re2 = new(_olderReal, bin), im2 = new(_olderImaginary, bin);
            Vector<float> scale = tiny + (Magnitude(re1, im1) * Magnitude(re2, im2));
            Vector<float> cos = ((re1 * re2) + (im1 * im2)) / scale, sin = ((im1 * re2) - (re1 * im2)) / scale;
            Vector<float> re = new(fft.Real[bin..]), im = new(fft.Imaginary[bin..]);
            Magnitude(re - (re1 * cos) + (im1 * sin), im - (re1 * sin) - (im1 * cos)).CopyTo(_deviation, bin);
        }

        (_lastReal, _olderReal, _lastImaginary, _olderImaginary) = (_olderReal, _lastReal, _olderImaginary, _lastImaginary);
        fft.Real.CopyTo(_lastReal);
        fft.Imaginary.CopyTo(_lastImaginary);
        return _deviation;
    }

    private static Vector<float> Magnitude(Vector<float> real, Vector<float> imaginary) =>
        Vector.SquareRoot((real * real) + (imaginary * imaginary));

    /// <summary>One window's spectrum, and where the rows' bins lie in it.</summary>
    private sealed class Resolution
    {
        private readonly float[] _window, _tapered, _magnitudes;
        private readonly Cell[] _cells;

        public Resolution(SemitoneLayout layout, int windowSamples, int binsPerRow)
        {
            Fft = new RealFft((int)BitOperations.RoundUpToPowerOf2((uint)(windowSamples + 1)));
            _window = Spectrum.Calibrate(Windows.Hann(windowSamples));
            (_tapered, _magnitudes, _cells) = (new float[Fft.Size], new float[Fft.Bins], new Cell[layout.Rows * binsPerRow]);
            for (int cell = 0; cell < _cells.Length; cell++)
            {
                double center = BinAt(cell + 0.5);
                int target = (cell / binsPerRow * layout.Channels) + (cell % binsPerRow);
                _cells[cell] = new Cell(target, (int)center, (float)(center % 1), (int)BinAt(cell) + 1, (int)BinAt(cell + 1));
            }

            double BinAt(double cell) => Math.Min(
                new Pitch(layout.LowestMidi - 0.5 + (cell / binsPerRow)).ToHertz() * Fft.Size / layout.SampleRate, Fft.Bins - 2);
        }

        public RealFft Fft { get; }

        public float[] Transform(ReadOnlySpan<float> frame)
        {
            Simd.Multiply(_window, frame.Slice((frame.Length - _window.Length) / 2, _window.Length), _tapered);
            Fft.Magnitudes(_tapered, _magnitudes);
            return _magnitudes;
        }

        /// <summary>Interpolates where the rows are finer than the spectrum, and takes the peak where they are coarser.</summary>
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public void Sample(float[] spectrum, Span<float> column)
        {
            foreach (Cell cell in _cells)
            {
                float value = float.Lerp(spectrum[cell.Before], spectrum[cell.Before + 1], cell.Fraction);
                for (int bin = cell.First; bin <= cell.Last; bin++)
                {
                    value = float.MaxNative(value, spectrum[bin]);
                }

                column[cell.Target] = value;
            }
        }

        private readonly record struct Cell(int Target, int Before, float Fraction, int First, int Last);
    }
}
