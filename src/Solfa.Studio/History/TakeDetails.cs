namespace Solfa.Studio;

/// <summary>What was chosen for a take, without which its mark cannot be compared with another. Null is not known.</summary>
internal sealed record TakeDetails
{
    public string? Part { get; init; }

    public string? Key { get; init; }

    /// <summary>As it is numbered in print.</summary>
    public int? FirstBar { get; init; }

    public int? LastBar { get; init; }

    public double? Tempo { get; init; }

    /// <summary>How chords were recognised.</summary>
    public string? Method { get; init; }

    public int? PlayedBars { get; init; }

    public int? PlannedBars { get; init; }

    /// <summary>Those of a take of some bars of a score.</summary>
    public static TakeDetails Of(Score sung, int? plannedBars = null) => new()
    {
        Part = sung.Parts.Count > 1 ? sung.Part.Name : null,
        Key = sung.Bars[0].Key.ToString(),
        FirstBar = sung.Bars[0].PrintedNumber,
        LastBar = sung.Bars[^1].PrintedNumber,
        Tempo = sung.MarkedTempo is { } tempo ? Math.Round(tempo, 1) : null,
        PlayedBars = sung.Bars.Count,
        PlannedBars = plannedBars ?? sung.Bars.Count,
    };
}
