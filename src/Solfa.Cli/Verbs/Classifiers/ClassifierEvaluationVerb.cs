using System.CommandLine;

namespace Solfa.Cli;

/// <summary>Measures a <see cref="Solfa.Classifier"/>, bundled or a user's.</summary>
internal abstract class ClassifierEvaluationVerb : ClassEvaluationVerb
{
    private readonly ClassifierOptions _options;

    protected ClassifierEvaluationVerb(string name, string description, Func<Command, ClassifierOptions> declareOptions)
        : base(name, description) => _options = declareOptions(this);

    protected override IReadOnlyList<string> Labels => Classifier.Labels;

    protected override IEnumerable<string> OtherInputs => _options.Files(Parsed);

    private Classifier Classifier => field ??= _options.Load(Parsed);

    protected override Classification Classify(Recording recording) =>
        Classifier.Classify(recording.Audio, recording.Progress, recording.CancellationToken);
}
