using System.CommandLine;
using Solfa.Formats;

namespace Solfa.Cli;

/// <summary>
/// What <c>eval pitch</c>, <c>melody</c> and <c>notes</c> share: each answer is scored against a file of reference values.
/// </summary>
internal abstract class ComparisonVerb<TAnswer> : Verb
{
    private static readonly string[] ReferenceColumn = ["label", "reference", "annotation"];

    private readonly Argument<string> _data = new("DATA")
    {
        Description = "A recording, another tool's table for one, a folder of either, or a CSV with audio and label columns.",
    };

    private readonly Option<string> _reference = new("--reference")
    {
        Description = "The reference file, or a folder of them. By default, the table named like each recording.",
        HelpName = "PATH",
    };

    private readonly Option<string> _output = new("--output", "-o")
    {
        Description = $"Plot the estimate over the reference: .png, .svg. {OutputFiles.NamePlaceholder} stands for its name.",
        HelpName = "PATH",
    };

    private readonly RecordingList _list;
    private readonly Option<PitchUnit> _unit;
    private readonly Option<bool> _json;
    private readonly Option<int> _jobs;

    protected ComparisonVerb(string name, string description)
        : base(name, description)
    {
        Add(_data);
        Add(_reference);
        _unit = Declare(
            CommonOptions.Choice<PitchUnit>("--unit", "The unit of the reference's pitches, where it could be mistaken."));
        _list = new RecordingList(this, ListPurpose.Measuring, () => CorpusTask);
        Add(_output);
        _json = Declare(CommonOptions.Json());
        _jobs = Declare(CommonOptions.Jobs());
    }

    protected abstract IReadOnlyList<Measure> Measures { get; }

    /// <summary>The task whose rows it takes from a corpus's index.</summary>
    protected virtual string CorpusTask => Name;

    protected abstract TAnswer Read(string path, PitchUnit unit);

    /// <summary>Solfa's own answer. It is called on several threads at once.</summary>
    protected abstract TAnswer Analyze(Recording recording);

    /// <summary>Each of <see cref="Measures"/>, from 0 to 1.</summary>
    protected abstract double[] Score(TAnswer reference, TAnswer estimate);

    protected abstract Figure Plot(TAnswer reference, TAnswer estimate, string title);

    protected override int Run()
    {
        var warnings = new WarningLog(Terminal);
        ReferencePair[] pairs = [.. FindPairs(warnings).DistinctBy(pair => pair.Subject)];
        OutputFiles.Check(
            [.. pairs.Select(OutputOf).OfType<string>()],
            pairs.SelectMany(pair => new[] { pair.Subject, pair.Reference ?? "" }),
            PictureFile.Extensions);
        var report = new ScoreReport(Terminal, Measures, warnings);
        Dictionary<string, ReferencePair> pairOf = pairs.ToDictionary(pair => pair.Subject);
        new Batch(Terminal, Parsed.GetValue(_jobs), CancellationToken).Run(
            [.. pairs.Where(pair => pair.IsRecording).Select(pair => pair.Subject)],
            recording => Compare(pairOf[recording.Path], () => Analyze(recording)),
            report.Add);
        foreach (ReferencePair pair in pairs.Where(pair => !pair.IsRecording))
        {
            CancellationToken.ThrowIfCancellationRequested();
            report.Add(CompareTables(pair));
        }

        report.Write(Parsed.GetValue(_json));
        return report.AllFine ? ExitStatus.Success : ExitStatus.InputFailed;
    }

    private IEnumerable<ReferencePair> FindPairs(WarningLog warnings)
    {
        (string data, string? reference) = (Parsed.GetRequiredValue(_data), Parsed.GetValue(_reference));
        if (!ReferencePairs.IsList(data, reference))
        {
            _list.CheckUnused(Parsed);
            return ReferencePairs.Find(data, reference);
        }

        LabeledFile[] files = Blame.On(data, () => _list.Read(data, ReferenceColumn, Parsed, warnings.Add)
            ?? throw new SolfaException("The file has no audio and label columns; to score it as an estimate, add --reference."));
        return files.Select(file => new ReferencePair(file.Path, _list.Locate(file.Label, data), IsRecording: true));
    }

    private string? OutputOf(ReferencePair pair) =>
        Parsed.GetValue(_output) is { } pattern ? OutputFiles.For(pattern, pair.Subject) : null;

    private Outcome<double[]> CompareTables(ReferencePair pair)
    {
        try
        {
            double[] scores = Compare(pair, () => Read(pair.Subject, PitchUnit.Auto));
            return new Outcome<double[]>(pair.Subject, scores, Error: null, Warnings: []);
        }
        catch (SolfaException error)
        {
            return new Outcome<double[]>(pair.Subject, Result: null, error.Message, Warnings: []);
        }
    }

    private double[] Compare(ReferencePair pair, Func<TAnswer> getEstimate)
    {
        string source = pair.Reference ?? throw new SolfaException("No reference has its name; give one with --reference.");
        TAnswer reference = Blame.On($"Its reference, {source}", () => Read(source, Parsed.GetValue(_unit)));
        TAnswer estimate = getEstimate();
        double[] scores = Score(reference, estimate);
        if (OutputOf(pair) is { } path)
        {
            string title = $"{InputFiles.TitleOf(pair.Subject)}   {Measures[0].Heading} {100 * scores[0]:F1}%";
            PictureFile.Write(Terminal, path, Plot(reference, estimate, title));
        }

        return scores;
    }
}
