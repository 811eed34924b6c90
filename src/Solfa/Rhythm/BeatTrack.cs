namespace Solfa;

/// <summary>The tempo, beats and bars of a recording. Its beats are the felt pulse: a bar of 6/8 has two.</summary>
public sealed class BeatTrack
{
    internal BeatTrack(double? beatsPerMinute, Meter meter, IReadOnlyList<Beat> beats) =>
        (BeatsPerMinute, Meter, Beats) = (beatsPerMinute, meter, beats);

    internal BeatTrack(double? beatsPerMinute, int beatsPerBar, IReadOnlyList<Beat> beats)
        : this(beatsPerMinute, Meter.Of(beatsPerBar, 4)!, beats)
    {
    }

    /// <summary>The given or prevailing tempo, or null where there is no beat, as in silence, noise or a single chord.</summary>
    public double? BeatsPerMinute { get; }

    /// <summary>The given or prevailing metre; 4/4 where nothing tells.</summary>
    public Meter Meter { get; }

    /// <summary>The beats in a full bar.</summary>
    public int BeatsPerBar => Meter.PulsesPerBar;

    /// <summary>The beats in order of time; none where there is no tempo.</summary>
    public IReadOnlyList<Beat> Beats { get; }

    /// <summary>Whether the eighths are played long and short.</summary>
    public bool IsSwung { get; internal init; }

    /// <summary>The next likeliest tempo, mostly half or double, or null where no other is likely.</summary>
    public double? AlternativeBeatsPerMinute { get; internal init; }

    /// <summary>See <see cref="Pulse.Firmness"/>.</summary>
    internal float Firmness { get; init; } = 1;

    internal static BeatTrack None { get; } = new(null, Meter.Common, []);

    /// <summary>Whether the beat at a place in <see cref="Beats"/> starts a bar. Past either end, the bars are regular.</summary>
    internal bool IsDownbeat(int index)
    {
        int known = Math.Clamp(index, 0, Beats.Count - 1);
        return index == known ? Beats[index].NumberInBar == 1 : (Beats[known].NumberInBar - 1 + index - known) % BeatsPerBar == 0;
    }

    internal BeatTrack With(double? beatsPerMinute, Meter meter, IReadOnlyList<Beat> beats) => new(beatsPerMinute, meter, beats)
    {
        IsSwung = IsSwung && !meter.IsCompound,
        AlternativeBeatsPerMinute = beatsPerMinute == BeatsPerMinute ? AlternativeBeatsPerMinute : null,
    };
}
