using Solfa.Formats;

namespace Solfa.Cli;

/// <summary>One file for <c>eval chords</c> to score.</summary>
/// <param name="Path">A recording, or another tool's labels.</param>
/// <param name="IsRecording">Which of the two it is.</param>
/// <param name="Chord">The one chord that it holds, if it is a strum.</param>
/// <param name="LabPath">Otherwise, its reference labels, if any were found.</param>
internal sealed record ChordCase(string Path, bool IsRecording, HarteChord? Chord, string? LabPath)
{
    /// <summary>A strum counts as one second, and its answer is the chord that is shown longest.</summary>
    public ChordComparison Compare(ChordTrack track)
    {
        if (Chord is null)
        {
            return new ChordComparison(ReadReference(), [.. track.Segments.Select(LabeledSpan.Of)]);
        }

        Chord? longest = track.Segments.Where(segment => segment.Chord is not null)
            .GroupBy(segment => segment.Chord?.InRootPosition)
            .MaxBy(segments => segments.Sum(segment => segment.Seconds))?.Key;
        return new ChordComparison([new LabeledSpan(0, 1, Chord)], [new LabeledSpan(0, 1, HarteChord.Of(longest))]);
    }

    public Outcome<ChordComparison> CompareFile()
    {
        try
        {
            var comparison = new ChordComparison(ReadReference(), ReferenceFile.ReadChords(Path));
            return new Outcome<ChordComparison>(Path, comparison, null, []);
        }
        catch (SolfaException error)
        {
            return new Outcome<ChordComparison>(Path, null, error.Message, []);
        }
    }

    private IReadOnlyList<LabeledSpan> ReadReference()
    {
        string path = LabPath ?? throw new SolfaException("No .lab file has its name; give one with --reference.");
        return Blame.On($"Its reference, {path}", () => ReferenceFile.ReadChords(path));
    }
}
