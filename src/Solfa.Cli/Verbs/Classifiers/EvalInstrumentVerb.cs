using System.CommandLine;

namespace Solfa.Cli;

internal sealed class EvalInstrumentVerb : ClassEvaluationVerb
{
    private readonly Option<InstrumentMethod> _method;

    public EvalInstrumentVerb()
        : base("instrument", "Measure 'instrument' against labelled recordings.") =>
        _method = Declare(InstrumentVerb.Method());

    protected override IReadOnlyList<string> Labels => Instruments.Labels;

    protected override Classification Classify(Recording recording) =>
        InstrumentVerb.Recognize(recording, Parsed.GetValue(_method)).Classification;
}
