namespace Solfa.Formats;

/// <summary>The colours of a heat map, from its lowest value to its highest.</summary>
internal sealed class ColorRamp(params int[] stops)
{
    /// <summary>White to deep blue, for counts and for pictures that carry lines.</summary>
    public static ColorRamp Blues { get; } = new(0xFFFFFF, 0xC5DBF5, 0x6FA3E3, 0x2563C9, 0x12295E);

    /// <summary>Night to pale gold, for spectrograms.</summary>
    public static ColorRamp Glow { get; } = new(0x0B0D1F, 0x33205F, 0x86307D, 0xD9535F, 0xF9A25B, 0xFDF3C0);

    /// <summary>Blue through white to red, for signed values.</summary>
    public static ColorRamp Diverging { get; } = new(0x1D4A9E, 0x86B1E8, 0xFFFFFF, 0xF0A08C, 0xB0243A);

    /// <summary>The colour at a share from 0 to 1; NaN counts as 0.</summary>
    public Color At(double share)
    {
        double place = (share > 0 ? Math.Min(share, 1) : 0) * (stops.Length - 1);
        int below = Math.Min((int)place, stops.Length - 2);
        return Color.FromHex(stops[below]).Toward(Color.FromHex(stops[below + 1]), (float)(place - below));
    }
}
