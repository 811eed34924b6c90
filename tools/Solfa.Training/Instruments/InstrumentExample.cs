namespace Solfa.Training;

/// <summary>A sound and what is known of it, at <see cref="RandomStudio.SourceRate"/>.</summary>
/// <param name="Label">An instrument, <see cref="InstrumentExample.Band"/> or <see cref="InstrumentExample.Western"/>.</param>
/// <param name="Samples">The sound.</param>
/// <param name="IsPhrase">Whether it has several notes.</param>
internal readonly record struct LabeledClip(string Label, float[] Samples, bool IsPhrase = true);

/// <summary>A measured clip.</summary>
/// <param name="Source">The studio or SoundFont that it came from.</param>
/// <param name="Label">As <see cref="LabeledClip.Label"/>.</param>
/// <param name="IsAccompanied">Whether quieter instruments play behind the one that is named.</param>
/// <param name="Frames">Empty if nothing in it is pitched.</param>
internal sealed record InstrumentExample(string Source, string Label, bool IsAccompanied, HarmonicFrame[] Frames)
{
    /// <summary>Several instruments with none in front, or noise.</summary>
    public const string Band = "band";

    /// <summary>A classical or jazz record, solo or not, of which we know only that no Chinese instrument plays.</summary>
    public const string Western = "western";

    /// <summary>Null where either answer would do.</summary>
    public bool? IsSolo => IsAccompanied || Label == Western ? null : Label != Band;

    /// <summary>Whether an instrument holds its notes, and so can swell, bend and slur them.</summary>
    public static bool IsSustained(string label) => label is not ("piano" or "guitar" or "voice" or Band or Western);

    public bool MayBe(string instrument) => Label is Band or Western ? instrument is not ("dizi" or "erhu") : Label == instrument;
}
