namespace Solfa.Formats;

/// <summary>A colour of the house style. The series colours stay distinct to colour-blind eyes.</summary>
internal readonly record struct Color(byte Red, byte Green, byte Blue, float Opacity = 1)
{
    public static Color Paper => FromHex(0xFFFFFF);

    public static Color Ink => FromHex(0x1F2430);

    public static Color Gray => FromHex(0x667085);

    public static Color Grid => FromHex(0xE4E7EC);

    public static Color Accent => FromHex(0x2563C9);

    public static Color Orange => FromHex(0xE8790C);

    public static Color Good => FromHex(0x0E9877);

    public static Color Bad => FromHex(0xD1344B);

    public string Hex => $"#{Red:x2}{Green:x2}{Blue:x2}";

    /// <summary>Ink or paper, whichever reads better on this colour.</summary>
    public Color Contrasting => Opacity * (255 - ((0.3 * Red) + (0.59 * Green) + (0.11 * Blue))) > 115 ? Paper : Ink;

    public static Color FromHex(int rgb) => new((byte)(rgb >> 16), (byte)(rgb >> 8), (byte)rgb);

    /// <summary>The colour of the nth series; they repeat after eight.</summary>
    public static Color Series(int index) => (index % 8) switch
    {
        0 => Accent,
        1 => Orange,
        2 => Good,
        3 => FromHex(0xB5519E),
        4 => FromHex(0x4FB3E8),
        5 => Bad,
        6 => FromHex(0xC9A400),
        _ => Gray,
    };

    public Color Faded(float opacity) => this with { Opacity = opacity };

    /// <summary>The opaque colour that lies a share of the way to another.</summary>
    public Color Toward(Color other, float share) => new(
        (byte)(Red + ((other.Red - Red) * share) + 0.5f),
        (byte)(Green + ((other.Green - Green) * share) + 0.5f),
        (byte)(Blue + ((other.Blue - Blue) * share) + 0.5f));
}
