using System.Text.RegularExpressions;

namespace Solfa.Formats;

/// <summary>Which later notes of a bar take an accidental over, in the words of %%propagate-accidentals.</summary>
internal enum AccidentalReach
{
    /// <summary>The same letter in every octave.</summary>
    Pitch,

    /// <summary>The same letter in the same octave.</summary>
    Octave,
    Not,
}

/// <summary>What ABC's fields have said about how to read the notes of a voice.</summary>
internal sealed partial record AbcStyle
{
    private const int MaxOctaves = 9;

    public Meter Meter { get; init; } = Meter.Common;

    public double? StatedUnitBeats { get; init; }

    /// <summary>The length of a bare letter. Unless stated, it is an eighth, or a sixteenth in a metre under 3/4.</summary>
    public double UnitBeats => StatedUnitBeats ?? (Meter.BarBeats < 3 ? 0.25 : 0.5);

    public AbcKey Key { get; init; } = AbcKey.None;

    public AccidentalReach Accidentals { get; init; }

    /// <summary>How far above the letters the notes sound.</summary>
    public int Semitones => TransposeSemitones + (12 * (Octaves + ClefOctaves));

    private int TransposeSemitones { get; init; }

    private int Octaves { get; init; }

    private int ClefOctaves { get; init; }

    /// <summary>Takes up the octave=, transpose= and clef of a K: or V: field. Each holds until it is given again.</summary>
    public AbcStyle WithSettings(string field) => this with
    {
        Octaves = Setting(field, "octave", MaxOctaves) ?? Octaves,
        TransposeSemitones = Setting(field, "transpose", 12 * MaxOctaves) ?? TransposeSemitones,
        ClefOctaves = Clef().Match(field) is { Success: true } clef
            ? clef.Groups[1].Value switch { "+8" => 1, "-8" => -1, _ => 0 }
            : ClefOctaves,
    };

    private static int? Setting(string field, string name, int limit) =>
        Numbers.Integer(AbcFields.Setting(field, name)) is { } value && Math.Abs(value) <= limit ? value : null;

    [GeneratedRegex(@"(?<=^|\s|clef=)(?:treble|alto|tenor|bass)[1-5]?([+-]8)?(?=\s|$)")]
    private static partial Regex Clef();
}
