namespace Solfa.Cli;

internal sealed class EvalMelodyVerb : PitchComparisonVerb
{
    private readonly MelodyArguments _arguments;

    public EvalMelodyVerb()
        : base("melody", "Score the melody of mixes against tables of time and frequency.") =>
        _arguments = new MelodyArguments(this);

    protected override PitchSeries Analyze(Recording recording) => PitchSeries.Of(_arguments.Extract(recording, Parsed));
}
