namespace Solfa.Formats;

/// <summary>What ABC's fields have said about how to read the notes of a voice.</summary>
internal sealed record AbcStyle
{
    public Meter Meter { get; init; } = Meter.Common;

    public double? StatedUnitBeats { get; init; }

    /// <summary>The length of a bare letter. Unless stated, it is an eighth, or a sixteenth in a metre under 3/4.</summary>
    public double UnitBeats => StatedUnitBeats ?? (Meter.BarBeats < 3 ? 0.25 : 0.5);

    public Key Key { get; init; }

    /// <summary>Accidentals added to the key's own, such as "_b ^f".</summary>
    public string KeyAccidentals { get; init; } = "";

    public int Octaves { get; init; }

    /// <summary>The sharps, or minus the flats, that a sign such as ^, __ or = stands for.</summary>
    public static int SharpsOf(ReadOnlySpan<char> signs) => signs.Count('^') - signs.Count('_');

    public AbcStyle WithSettings(string field) =>
        Numbers.Integer(AbcFields.Setting(field, "octave")) is >= -9 and <= 9 and int octaves
            ? this with { Octaves = octaves }
            : this;

    /// <summary>The sharps that the key signature gives a letter.</summary>
    public int SignatureOf(NoteName letter) =>
        KeyAccidentals.IndexOf(letter.Letter, StringComparison.OrdinalIgnoreCase) is > 0 and int at
        ? SharpsOf(KeyAccidentals.AsSpan(Math.Max(0, at - 2)..at))
        : (int)Math.Floor((Key.Sharps + 5 - letter.Fifths) / 7.0);
}
