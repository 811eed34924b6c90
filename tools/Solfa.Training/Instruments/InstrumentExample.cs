namespace Solfa.Training;

/// <summary>A measured clip.</summary>
/// <param name="Source">The studio or SoundFont that it came from.</param>
/// <param name="Class">A place in <see cref="Instruments.Labels"/>, or <see cref="InstrumentModel.NotSolo"/>.</param>
/// <param name="Frames">Empty if nothing in it is pitched.</param>
internal sealed record InstrumentExample(string Source, int Class, HarmonicFrame[] Frames)
{
    public const string NotSoloLabel = "not solo";

    public static IReadOnlyList<string> ClassNames { get; } = [.. Instruments.Labels, NotSoloLabel];

    public static int ClassOf(string label) => ClassNames.Index().First(name => name.Item == label).Index;
}
