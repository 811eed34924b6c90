namespace Solfa.Cli;

internal sealed class EvalInstrumentVerb : ClassEvaluationVerb
{
    private readonly InstrumentChoice _choice;

    public EvalInstrumentVerb()
        : base("instrument", "Measure 'instrument' against labelled recordings.") => _choice = new InstrumentChoice(this);

    protected override IReadOnlyList<string> Labels => Choice.References?.Labels ?? Instruments.Labels;

    protected override IEnumerable<string> OtherInputs => _choice.Files(Parsed);

    private InstrumentOptions Choice => field ??= _choice.Load(Parsed);

    protected override Classification Classify(Recording recording) =>
        Instruments.Recognize(recording.Audio, Choice, recording.Progress, recording.CancellationToken).Classification;
}
