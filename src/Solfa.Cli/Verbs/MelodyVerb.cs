namespace Solfa.Cli;

/// <summary><c>solfa melody</c>: the pitch of the tune in a mix.</summary>
internal sealed class MelodyVerb : PitchTrackVerb
{
    private readonly MelodyArguments _arguments;

    public MelodyVerb()
        : base("melody", "Follow the tune of a full mix.") => _arguments = new MelodyArguments(this);

    protected override PitchTrack Analyze(Recording recording) => _arguments.Extract(recording, Parsed);
}
