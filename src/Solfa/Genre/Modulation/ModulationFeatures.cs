namespace Solfa;

/// <summary>
/// The published features: the contrast, valley and energy of each stream's mean modulation spectrum, in eight bands.
/// </summary>
internal sealed class ModulationFeatures() : FeatureSet("modulation", version: 1)
{
    // Peaks and valleys depend on how many windows are averaged, so a timeline takes about as many as a 30-second clip has.
    private const int WindowsPerExcerpt = 8;
    private const int Measures = 3;

    private static readonly int[] BandEdges = [0, 2, 4, 8, 16, 32, 64, 128, 256];

    public static ModulationFeatures Instance { get; } = new();

    /// <summary>For each of the six streams, the mean and deviation of every row and column of three matrices.</summary>
    public override IReadOnlyList<int> GroupSizes { get; } =
        [.. ModulationWindows.Dimensions.Select(dimensions => 2 * Measures * (dimensions + BandEdges.Length - 1))];

    public override double TopHertz => FrameFeatures.SampleRate / 2.0;

    public override TimelineStyle TimelineStyle { get; } = new(SwitchCost: 1.5f, MaxGapSeconds: 5);

    public override bool CalibratesBias => false;

    /// <summary>Describes one stream by the mean modulation spectra of its dimensions.</summary>
    public static float[] Summarize(float[][] spectra)
    {
        float[][][] matrices =
        [
            MeasureBands(spectra, band => band.Max() - band.Min()),
            MeasureBands(spectra, band => band.Min()),
            MeasureBands(spectra, band => band.Sum()),
        ];
        return [.. Moments(matrices), .. Moments([.. matrices.Select(Series.Transpose)])];
    }

    public override IAnalyzer<float[]?> CreateAnalyzer(Action<Excerpt>? onExcerpt = null) => new Analyzer(onExcerpt);

    public override IScorer Fit(IReadOnlyList<Example> examples, int classes) => FusedDistance.Fit(examples, classes);

    public override IScorer ReadScorer(ModelFile file, int classes) => FusedDistance.Read(file, classes);

    /// <summary>A matrix with a row for each dimension and a column for each modulation band.</summary>
    private static float[][] MeasureBands(float[][] spectra, Func<float[], float> measure) =>
        spectra.Each(spectrum => BandEdges.Zip(BandEdges.Skip(1), (start, end) => measure(spectrum[start..end])).ToArray());

    private static IEnumerable<float> Moments(float[][][] matrices) =>
        from row in Enumerable.Range(0, matrices[0].Length)
        from matrix in matrices
        from moment in new[] { Series.Mean(matrix[row]), Series.Deviation(matrix[row]) }
        select moment;

    private static float[]? Describe(VectorMean spectra) => spectra.Value is { } mean
        ? [.. ModulationWindows.ByStream(mean.Chunk(ModulationWindows.Bins).ToArray()).SelectMany(Summarize)]
        : null;

    private sealed class Analyzer : IAnalyzer<float[]?>
    {
        private readonly Action<Excerpt>? _onExcerpt;
        private readonly ModulationWindows _windows;
        private readonly VectorMean _whole = new();
        private readonly List<(double Start, double End)> _excerptTimes = [];
        private VectorMean _excerpt = new();

        public Analyzer(Action<Excerpt>? onExcerpt) => (_onExcerpt, _windows) = (onExcerpt, new ModulationWindows(OnWindow));

        public int SampleRate => _windows.SampleRate;

        public void Write(ReadOnlySpan<float> samples) => _windows.Write(samples);

        public float[]? Finish()
        {
            _windows.Flush();
            EndExcerpt();
            return Describe(_whole);
        }

        private void OnWindow(ModulationWindow window)
        {
            bool followsSilence = _excerptTimes is [.., var last] && window.StartSeconds > last.End;
            if (followsSilence || _excerptTimes.Count == WindowsPerExcerpt)
            {
                EndExcerpt();
            }

            _whole.Add(window.Spectra);
            _excerpt.Add(window.Spectra);
            _excerptTimes.Add((window.StartSeconds, window.EndSeconds));
        }

        private void EndExcerpt()
        {
            if (_onExcerpt is not null && Describe(_excerpt) is { } features)
            {
                _onExcerpt(new Excerpt(_excerptTimes[0].Start, _excerptTimes[^1].End, _excerptTimes.Count, features));
            }

            _excerpt = new VectorMean();
            _excerptTimes.Clear();
        }
    }
}
