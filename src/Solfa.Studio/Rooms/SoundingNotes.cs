namespace Solfa.Studio;

/// <summary>
/// The pitch classes in a take. The recogniser names a rare chord as a commoner one that is like it, and these settle which of
/// the two was played.
/// </summary>
internal sealed class SoundingNotes(AudioSource take, double a4Hertz, CancellationToken cancellationToken)
{
    // Of the strongest note's power. A note that is only another's partial has less.
    private const double LeastShare = 0.08;
    private const double ForeignShare = 0.4;

    private readonly FeatureMatrix _chroma =
        new Chroma { A4Hertz = a4Hertz, Frames = new(8192, 2048) }.Extract(take, null, cancellationToken);

    /// <summary>Whether a chord's notes, its fifth apart, sound, and far more than any that only the other chord has.</summary>
    public bool Prefer(Chord chord, Chord other, double startSeconds, double endSeconds)
    {
        var strengths = new double[_chroma.Size];
        int end = Math.Min(_chroma.FrameCount, (int)(endSeconds / _chroma.HopSeconds));
        for (int frame = Math.Max(0, (int)(startSeconds / _chroma.HopSeconds)); frame < end; frame++)
        {
            for (int pitchClass = 0; pitchClass < strengths.Length; pitchClass++)
            {
                strengths[pitchClass] += _chroma[frame][pitchClass];
            }
        }

        int[] own = [.. chord.Notes.Select(note => note.PitchClass)];
        int[] foreign = [.. other.Notes.Select(note => note.PitchClass).Except(own)];
        double weakest = own.Except([ChordMarking.FifthOf(chord)]).Min(note => strengths[note]);
        return other.Notes.Count - foreign.Length >= 2 && weakest > LeastShare * strengths.Max()
            && Array.TrueForAll(foreign, note => strengths[note] < weakest * ForeignShare);
    }
}
