namespace Solfa;

/// <summary>The two pictures that the published method defines for one of its six streams.</summary>
/// <param name="Name">Such as "Static MFCC".</param>
/// <param name="Features">Each dimension over time, evenly spaced from 0 to <paramref name="EndSeconds"/>.</param>
/// <param name="Modulation">Each dimension's mean modulation spectrum.</param>
/// <param name="EndSeconds">The end of the last window.</param>
internal sealed record StreamSpectrograms(string Name, float[][] Features, float[][] Modulation, double EndSeconds);

/// <summary>Gathers the spectrograms of some streams, keeping fewer of the frames the longer the recording is.</summary>
internal sealed class SpectrogramAnalyzer : IAnalyzer<StreamSpectrograms[]>
{
    private const int MaxColumns = 4000;

    private static readonly string[] Names =
        ["Static MFCC", "Static OSC", "Static NASE", "Dynamic MFCC", "Dynamic OSC", "Dynamic NASE"];

    private readonly ModulationStreams _streams;
    private readonly ModulationWindows _windows;
    private readonly VectorMean _spectra = new();
    private List<float[]> _columns = [];
    private int _stride = 1;

    public SpectrogramAnalyzer(ModulationStreams streams) => (_streams, _windows) = (streams, new ModulationWindows(OnWindow));

    public int SampleRate => _windows.SampleRate;

    /// <summary>The time that the columns so far cover, which is where the next one stands.</summary>
    private double Seconds => (double)_columns.Count * _stride * ModulationWindows.FrameSeconds;

    public void Write(ReadOnlySpan<float> samples) => _windows.Write(samples);

    public StreamSpectrograms[] Finish()
    {
        _windows.Flush();
        if (_spectra.Value is not { } spectra)
        {
            return [];
        }

        float[][][] features = [.. ModulationWindows.ByStream(Series.Transpose([.. _columns]))];
        float[][][] modulation = [.. ModulationWindows.ByStream([.. spectra.Chunk(ModulationWindows.Bins)])];
        IEnumerable<int> chosen = Enumerable.Range(0, Names.Length).Where(IsChosen);
        return [.. chosen.Select(index => new StreamSpectrograms(Names[index], features[index], modulation[index], Seconds))];
    }

    private bool IsChosen(int index) => _streams.HasFlag((ModulationStreams)(1 << index))
        || _streams.HasFlag(index < Names.Length / 2 ? ModulationStreams.Mscomb : ModulationStreams.Mdcomb);

    private void OnWindow(ModulationWindow window)
    {
        _spectra.Add(window.Spectra);
        while (Seconds < window.EndSeconds)
        {
            // Silence before the window takes its first frame.
            int frame = Math.Max(0, (int)Math.Round((Seconds - window.StartSeconds) / ModulationWindows.FrameSeconds));
            _columns.Add(window.Series.Each(series => series[frame]));
            if (_columns.Count == MaxColumns)
            {
                _columns = [.. _columns.Where((_, index) => index % 2 == 0)];
                _stride *= 2;
            }
        }
    }
}
