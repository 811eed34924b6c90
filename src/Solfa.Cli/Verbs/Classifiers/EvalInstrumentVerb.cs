using System.CommandLine;

namespace Solfa.Cli;

internal sealed class EvalInstrumentVerb : ClassEvaluationVerb
{
    private readonly Option<InstrumentMethod> _method;

    public EvalInstrumentVerb()
        : base("instrument", "Measure 'instrument' against labelled recordings.") =>
        _method = Declare(CommonOptions.Choice<InstrumentMethod>("--method", "A published method in place of the default."));

    protected override IReadOnlyList<string> Labels => Instruments.Labels;

    protected override Classification Classify(Recording recording) => Instruments.Recognize(
        recording.Audio, new InstrumentOptions { Method = Parsed.GetValue(_method) }, recording.Progress,
        recording.CancellationToken).Classification;
}
