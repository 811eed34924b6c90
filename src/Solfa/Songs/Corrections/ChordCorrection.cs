namespace Solfa;

/// <summary>
/// Sets the chord of a stretch. That changes a chord, splits one, or moves a change by extending its neighbour.
/// </summary>
/// <param name="StartSeconds">When it starts.</param>
/// <param name="EndSeconds">When it ends.</param>
/// <param name="Chord">The chord, or null for none.</param>
public sealed record ChordCorrection(double StartSeconds, double EndSeconds, Chord? Chord)
    : PassageCorrection(StartSeconds, EndSeconds)
{
    internal override Performance ApplyTo(Performance performance)
    {
        IReadOnlyList<ChordSegment> heard =
            performance.Chords.Count > 0 ? performance.Chords : [new ChordSegment(0, performance.DurationSeconds, null)];
        return performance with
        {
            Chords = heard.Overwrite(new ChordSegment(StartSeconds, EndSeconds, Chord))
                .Join((first, second) => first.Chord?.Transpose(0) == second.Chord?.Transpose(0)),
            Rests = [.. performance.Rests.Where(rest => rest.EndSeconds <= StartSeconds || rest.StartSeconds >= EndSeconds)],
        };
    }

    internal override Correction Transpose(int semitones) => this with { Chord = Chord?.Transpose(semitones) };
}
