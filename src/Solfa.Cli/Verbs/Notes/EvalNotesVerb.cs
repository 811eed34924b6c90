using System.CommandLine;
using Solfa.Formats;

namespace Solfa.Cli;

internal sealed class EvalNotesVerb : ComparisonVerb<IReadOnlyList<Note>>
{
    private readonly Option<NoteSource> _source;
    private readonly Option<bool> _polyphonic;

    public EvalNotesVerb()
        : base("notes", "Score notes against tables of start, end and pitch.") =>
        (_source, _polyphonic) = (Declare(NoteArguments.Source()), Declare(NoteArguments.Polyphonic()));

    private NoteSource Source => NoteArguments.SourceOf(Parsed.GetValue(_source), Parsed.GetValue(_polyphonic));

    protected override string CorpusTask => Source == NoteSource.Polyphonic ? "polyphony" : Name;

    protected override IReadOnlyList<Measure> Measures =>
    [
        new("f1", "F1"),
        new("f1_with_offsets", "With offsets"),
        new("f1_onsets", "Onsets only"),
        new("precision", "Precision"),
        new("recall", "Recall"),
    ];

    protected override IReadOnlyList<Note> Read(string path, PitchUnit unit) => ReferenceFile.ReadNotes(path, unit);

    protected override IReadOnlyList<Note> Analyze(Recording recording) => Notes.Transcribe(
        recording.Audio,
        new NoteOptions { Source = Source, MaxThreads = recording.MaxThreads },
        recording.Progress,
        recording.CancellationToken).Notes;

    protected override double[] Score(IReadOnlyList<Note> reference, IReadOnlyList<Note> estimate)
    {
        NoteScores scores = reference.Count > 0
            ? NoteScores.Of(reference, estimate)
            : throw new SolfaException("Its reference has no notes.");
        return [scores.F1, scores.F1WithOffsets, scores.F1Onsets, scores.Precision, scores.Recall];
    }

    protected override Figure Plot(IReadOnlyList<Note> reference, IReadOnlyList<Note> estimate, string title) =>
        Figures.Compare(reference, estimate, title);
}
