using System.Numerics.Tensors;

namespace Solfa.Formats;

/// <summary>
/// Makes a <see cref="PitchSpectrogram"/> of bounded size: whenever it grows too wide, its columns merge in pairs.
/// </summary>
internal sealed class PitchSpectrogramAnalyzer : IAnalyzer<PitchSpectrogram>
{
    private const int WindowSamples = 2048;
    private const int FftSize = 4096;
    private const int HopSamples = 512;

    // Music falls off towards the treble; tilting it back lets the tune show beside the bass.
    private const double TiltDecibelsPerOctave = 3;

    private readonly Spectrum _spectrum = new(Windows.Hann(WindowSamples), FftSize);
    private readonly List<byte[]> _columns = [];
    private readonly float[] _rows = new float[PitchSpectrogram.Rows];
    private readonly float[] _gains;
    private readonly float[] _edgeBins;
    private readonly Framer _framer;
    private readonly int _maxColumns;
    private int _framesPerColumn = 1;

    /// <param name="maxColumns">An even number.</param>
    public PitchSpectrogramAnalyzer(int maxColumns = 1 << 15)
    {
        _maxColumns = maxColumns;

        // A frame stands for the start of its column but is centred on the middle.
        _framer = new Framer(WindowSamples, HopSamples, AddFrame, center: (WindowSamples - HopSamples) / 2);
        _edgeBins = [.. Enumerable.Range(0, PitchSpectrogram.Rows + 1)
            .Select(row => new Pitch(PitchSpectrogram.LowestMidi + ((double)row / PitchSpectrogram.RowsPerSemitone)))
            .Select(edge => (float)(edge.ToHertz() * FftSize / SampleRate))];
        _gains = [.. _edgeBins[1..]
            .Select(bin => (float)Decibels.ToAmplitude(TiltDecibelsPerOctave * Math.Log2(bin / _edgeBins[^1])))];
    }

    public int SampleRate => 16_000;

    public void Write(ReadOnlySpan<float> samples) => _framer.Write(samples);

    public PitchSpectrogram Finish()
    {
        _framer.Flush();
        return new PitchSpectrogram(_columns, (double)_framesPerColumn * HopSamples / SampleRate);
    }

    private void AddFrame(ReadOnlySpan<float> frame)
    {
        Span<float> magnitudes = _spectrum.Of(frame);
        for (int row = 0; row < _rows.Length; row++)
        {
            // Low rows lie between two bins, and high rows cover several.
            float middle = (_edgeBins[row] + _edgeBins[row + 1]) / 2;
            _rows[row] = float.Lerp(magnitudes[(int)middle], magnitudes[(int)middle + 1], middle % 1);
            for (int bin = (int)_edgeBins[row] + 1; bin < _edgeBins[row + 1]; bin++)
            {
                _rows[row] = Math.Max(_rows[row], magnitudes[bin]);
            }
        }

        TensorPrimitives.Multiply(_rows, _gains, _rows);
        TensorPrimitives.Log10(_rows, _rows);
        byte[] column = CurrentColumn();
        for (int row = 0; row < _rows.Length; row++)
        {
            float level = byte.MaxValue + (20 * PitchSpectrogram.LevelsPerDecibel * _rows[row]);
            column[row] = Math.Max(column[row], byte.CreateSaturating(level));
        }
    }

    private byte[] CurrentColumn()
    {
        if (_framer.Frames / _framesPerColumn == _maxColumns)
        {
            for (int index = 0; index < _maxColumns / 2; index++)
            {
                TensorPrimitives.Max<byte>(_columns[2 * index], _columns[(2 * index) + 1], _columns[index]);
            }

            _columns.RemoveRange(_maxColumns / 2, _maxColumns / 2);
            _framesPerColumn *= 2;
        }

        if (_framer.Frames / _framesPerColumn == _columns.Count)
        {
            _columns.Add(new byte[PitchSpectrogram.Rows]);
        }

        return _columns[^1];
    }
}
