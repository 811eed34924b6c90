namespace Solfa;

/// <summary>What is known of the form of songs.</summary>
/// <param name="Networks">What reads the bars.</param>
/// <param name="LengthLogProbabilities">How usual each length of a section is, in bars.</param>
internal sealed record FormModel(Ensemble<FormNetwork> Networks, float[] LengthLogProbabilities)
{
    public const string Kind = "form";

    /// <summary>The entry of the model file that holds <see cref="LengthLogProbabilities"/>.</summary>
    public const string LengthsName = "lengths";

    public const int MaxSectionBars = 64;

    private static readonly Lazy<FormModel> Trained = new(() => Read(ModelFile.Bundled(Kind)));

    public static FormModel Bundled => Trained.Value;

    private static FormModel Read(ModelFile file) => new(
        Ensemble.Read(file, () => new FormNetwork(), network => network.Whole), file.Numbers(LengthsName, MaxSectionBars + 1));
}
