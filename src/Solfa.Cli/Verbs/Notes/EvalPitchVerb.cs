using System.CommandLine;

namespace Solfa.Cli;

internal sealed class EvalPitchVerb : PitchComparisonVerb
{
    private readonly Option<PitchMethod> _method;

    public EvalPitchVerb()
        : base("pitch", "Score the pitch of solo recordings against tables of time and frequency.") =>
        _method = Declare(PitchVerb.Method());

    protected override PitchSeries Analyze(Recording recording) =>
        PitchSeries.Of(PitchVerb.Track(recording, Parsed.GetValue(_method)));
}
