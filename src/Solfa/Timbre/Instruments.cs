namespace Solfa;

/// <summary>Which instrument is it?</summary>
public static class Instruments
{
    /// <summary>The instruments that Solfa knows, and <c>voice</c>.</summary>
    public static IReadOnlyList<string> Labels { get; } =
    [
        "piano", "guitar", "violin", "cello", "flute", "oboe", "clarinet", "bassoon", "saxophone", "trumpet", "horn", "trombone",
        "voice", "dizi", "erhu",
    ];

    /// <summary>Names the instrument that plays a note or a solo phrase.</summary>
    /// <param name="audio">The recording, which is read to its end.</param>
    /// <param name="options">The method to use.</param>
    /// <param name="progress">Takes the share that is done, from 0 to 1.</param>
    /// <param name="cancellationToken">Stops the analysis.</param>
    /// <exception cref="SolfaException">The audio is damaged beyond use.</exception>
    public static InstrumentGuess Recognize(
        AudioSource audio, InstrumentOptions? options = null, IProgress<double>? progress = null,
        CancellationToken cancellationToken = default)
    {
        IAnalyzer<InstrumentGuess> analyzer = (options?.Method ?? InstrumentMethod.Default, options?.References) switch
        {
            (var method, _) when !Enum.IsDefined(method) =>
                throw new ArgumentOutOfRangeException(nameof(options), method, "There is no such instrument method."),
            (InstrumentMethod.Default, null) => new InstrumentAnalyzer(),
            (var method, null) => new CueAnalyzer(CueModel.Bundled, Labels, method),
            (var method, var own) => new CueAnalyzer(
                (CueModel)own.Scorer, own.Labels, method == InstrumentMethod.Default ? InstrumentMethod.Vote : method),
        };
        return Pipeline.Run(audio, analyzer, progress, cancellationToken);
    }
}
