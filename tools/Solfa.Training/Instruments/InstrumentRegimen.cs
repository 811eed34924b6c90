namespace Solfa.Training;

/// <summary>How one of the instrument model's networks is trained. They differ so that their errors do.</summary>
/// <param name="Steps">Of 32 clips each.</param>
/// <param name="TransplantShare">The share of an instrument's draws that are another's playing with its overtones.</param>
/// <param name="SteadyShare">The share that lose their vibrato.</param>
/// <param name="MaskShare">The share in which a run of features is hidden, so that no one cue is relied on.</param>
/// <param name="ShiftSemitones">The deviation of a further shift, as of a larger or smaller instrument.</param>
/// <param name="Favored">Labels that are drawn twice as often as the rest.</param>
internal sealed record InstrumentRegimen(
    int Steps, double TransplantShare, double SteadyShare, double MaskShare, double ShiftSemitones, string[] Favored)
{
    // Bands vary far more than any instrument. The erhu is known from one instrument only, so its class would be too narrow.
    public static InstrumentRegimen[] All { get; } =
    [
        new(4000, TransplantShare: 0.25, SteadyShare: 0.25, MaskShare: 0.5, ShiftSemitones: 0, [InstrumentExample.Band]),
        new(4000, TransplantShare: 0.1, SteadyShare: 0.25, MaskShare: 0, ShiftSemitones: 1.5, [InstrumentExample.Band, "erhu"]),
        new(4000, TransplantShare: 0.15, SteadyShare: 0.1, MaskShare: 0.2, ShiftSemitones: 0.7, ["erhu"]),
    ];
}
