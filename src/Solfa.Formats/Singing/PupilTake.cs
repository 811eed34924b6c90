namespace Solfa.Formats;

/// <summary>One take in a <see cref="ClassReport"/>.</summary>
/// <param name="File">Its path, whose last part names the pupil.</param>
/// <param name="Marks">How it was sung, or null if it could not be read.</param>
/// <param name="Error">Why not.</param>
public sealed record PupilTake(string File, ScoreAssessment? Marks, string? Error = null)
{
    /// <summary>The file's name without its extension, unless another is given.</summary>
    public string Name { get; init; } = Path.GetFileNameWithoutExtension(File);

    /// <summary>The numbers of the bars with a fault in them; none if the tune was not recognised.</summary>
    public IEnumerable<int> WrongBars => Marks is { IsRecognized: true }
        ? Marks.Notes.Where(note => note.HasFault).Select(note => Marks.Score.BarAt(note.Written.StartBeat).Number).Distinct()
        : [];

    /// <summary>The coach's remarks, or the error.</summary>
    public string Remarks => Marks is null ? Error ?? "" : string.Join(' ', Marks.Advice);
}
