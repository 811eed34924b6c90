using System.CommandLine;
using Solfa.Formats;

namespace Solfa.Cli;

/// <summary>
/// What <c>eval pitch</c>, <c>melody</c> and <c>notes</c> share: each answer is scored against a file of reference values.
/// </summary>
internal abstract class ComparisonVerb<TAnswer> : Verb
{
    private readonly Argument<string> _data = new("DATA")
    {
        Description = "A recording, another tool's table for one, a folder of either, or a CSV with audio and label columns.",
    };

    private readonly Option<string?> _reference, _set, _split, _output;
    private readonly Option<PitchUnit> _unit;
    private readonly Option<bool> _json;
    private readonly Option<int> _jobs;

    protected ComparisonVerb(string name, string description)
        : base(name, description)
    {
        Add(_data);
        _reference = Text(
            "--reference", "PATH", "The reference file, or a folder of them. By default, the table named like each recording.");
        _unit = Declare(
            CommonOptions.Choice<PitchUnit>("--unit", "The unit of the reference's pitches, where it could be mistaken."));
        _set = Text("--set", "NAME", "Only the rows of a CSV with this in their set column.");
        _split = Text("--split", "NAME", "Only the rows of a CSV with this in their split column: test by default.");
        _output = Text(
            "--output",
            "PATH",
            $"Plot the estimate over the reference: .png, .svg. {OutputFiles.NamePlaceholder} stands for each one's name.");
        _output.Aliases.Add("-o");
        _json = Declare(CommonOptions.Json());
        _jobs = Declare(CommonOptions.Jobs());

        Option<string?> Text(string option, string value, string help) =>
            Declare(new Option<string?>(option) { Description = help, HelpName = value });
    }

    protected abstract IReadOnlyList<Measure> Measures { get; }

    protected abstract TAnswer Read(string text, PitchUnit unit);

    /// <summary>Solfa's own answer. It is called on several threads at once.</summary>
    protected abstract TAnswer Analyze(Recording recording);

    /// <summary>Each of <see cref="Measures"/>, from 0 to 1.</summary>
    protected abstract double[] Score(TAnswer reference, TAnswer estimate);

    protected abstract Figure Plot(TAnswer reference, TAnswer estimate, string title);

    protected override int Run()
    {
        ReferencePair[] pairs = [.. FindPairs().DistinctBy(pair => pair.Subject)];
        OutputFiles.Check(
            [.. pairs.Select(OutputOf).OfType<string>()],
            pairs.SelectMany(pair => new[] { pair.Subject, pair.Reference ?? "" }),
            [".png", ".svg"]);
        var report = new ScoreReport(Terminal, Measures);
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

    private static T Naming<T>(string prefix, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (SolfaException error)
        {
            throw new SolfaException($"{prefix}: {error.Message}", error);
        }
    }

    private ReferencePair[] FindPairs()
    {
        (string data, string? reference) = (Parsed.GetRequiredValue(_data), Parsed.GetValue(_reference));
        (string? set, string? split) = (Parsed.GetValue(_set), Parsed.GetValue(_split));
        return ReferencePairs.IsList(data, reference) ? Naming(data, () => ReferencePairs.ReadList(data, Name, set, split))
            : set is null && split is null ? ReferencePairs.Find(data, reference)
            : throw new UsageException("--set and --split choose among the rows of a CSV with audio and label columns.");
    }

    private string? OutputOf(ReferencePair pair) =>
        Parsed.GetValue(_output) is { } pattern ? OutputFiles.For(pattern, pair.Subject) : null;

    private Outcome<double[]> CompareTables(ReferencePair pair)
    {
        try
        {
            return new Outcome<double[]>(
                pair.Subject, Compare(pair, () => Read(TextFile.Read(pair.Subject), PitchUnit.Auto)), null, []);
        }
        catch (SolfaException error)
        {
            return new Outcome<double[]>(pair.Subject, null, error.Message, []);
        }
    }

    private double[] Compare(ReferencePair pair, Func<TAnswer> getEstimate)
    {
        string referencePath = pair.Reference ?? throw new SolfaException("No reference has its name; give one with --reference.");
        TAnswer reference = Naming(
            $"Its reference, {referencePath}", () => Read(TextFile.Read(referencePath), Parsed.GetValue(_unit)));
        TAnswer estimate = getEstimate();
        double[] scores = Score(reference, estimate);
        if (OutputOf(pair) is { } path)
        {
            Figure figure = Plot(
                reference, estimate, $"{PitchExports.TitleOf(pair.Subject)}   {Measures[0].Heading} {100 * scores[0]:F1}%");
            AtomicFile.Write(path, OutputFiles.ExtensionOf(path) == ".png" ? figure.WritePng : figure.WriteSvg);
        }

        return scores;
    }
}
