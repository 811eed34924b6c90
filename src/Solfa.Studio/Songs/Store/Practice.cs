namespace Solfa.Studio;

/// <summary>A stretch of a recording, in seconds.</summary>
internal sealed record Stretch(double Start, double End)
{
    internal bool IsValid => Start >= 0 && End > Start;
}

/// <summary>How a song is being practised. Speed and singer are per cent of the record's own.</summary>
internal sealed record Practice(
    int Transpose = 0, int Capo = 0, int Speed = 100, int Singer = 100, bool Retunes = false, bool Clicks = false,
    bool CountsIn = false, bool SpeedsUp = false, bool Simplifies = false, string Instrument = "guitar", Stretch? Loop = null,
    bool IsLooping = false, IReadOnlyList<Stretch>? KeptLoops = null)
{
    public const int MaxSemitones = 12;
    public const int MinSpeed = 40;
    public const int MaxSpeed = 125;

    private const int MaxKeptLoops = 50;

    public IReadOnlyList<Stretch>? KeptLoops { get; init; } = KeptLoops ?? [];

    internal bool IsValid =>
        Transpose is >= -MaxSemitones and <= MaxSemitones && Capo is >= 0 and <= ChartOptions.MaxCapo
        && Speed is >= MinSpeed and <= MaxSpeed && Singer is >= 0 and <= 100 && Instrument is "guitar" or "ukulele" or "piano"
        && Loop is null or { IsValid: true } && KeptLoops is { Count: <= MaxKeptLoops } loops
        && loops.All(loop => loop is { IsValid: true });

    internal ChartOptions Chart => new()
    {
        Capo = Capo,
        IsSimple = Simplifies,
        Instrument = Instrument == "ukulele" ? FrettedInstrument.Ukulele : FrettedInstrument.Guitar,
    };

    /// <summary>Whether the two show the same notes and chords, however they are played.</summary>
    public bool ShowsAlike(Practice other) => Transpose == other.Transpose && Chart == other.Chart;
}
