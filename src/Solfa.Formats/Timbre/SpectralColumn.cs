namespace Solfa.Formats;

/// <summary>A short-term descriptor as it appears in JSON, CSV and text.</summary>
/// <param name="Name">For machines; it ends in the unit.</param>
/// <param name="Title">For people.</param>
/// <param name="Unit">For people, with any space that goes before it.</param>
/// <param name="Decimals">How many are worth writing.</param>
/// <param name="OfFrame">Reads it from a frame.</param>
/// <param name="OfSummary">Reads it from a summary.</param>
internal sealed record SpectralColumn(
    string Name, string Title, string Unit, int Decimals,
    Func<SpectralFrame, float> OfFrame, Func<SpectralSummary, Statistic> OfSummary)
{
    public const int MfccDecimals = 2;

    public static IReadOnlyList<SpectralColumn> All { get; } =
    [
        new("level_db", "Level", " dB", 1, frame => frame.LevelDecibels, summary => summary.LevelDecibels),
        new("zero_crossings_per_second", "Zero crossings", "/s", 0,
            frame => frame.ZeroCrossingsPerSecond, summary => summary.ZeroCrossingsPerSecond),
        new("centroid_hz", "Centroid", " Hz", 0, frame => frame.CentroidHertz, summary => summary.CentroidHertz),
        new("bandwidth_hz", "Bandwidth", " Hz", 0, frame => frame.BandwidthHertz, summary => summary.BandwidthHertz),
        new("rolloff_hz", "Roll-off", " Hz", 0, frame => frame.RollOffHertz, summary => summary.RollOffHertz),
        new("flux", "Flux", "", 5, frame => frame.Flux, summary => summary.Flux),
    ];
}
