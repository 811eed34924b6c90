using System.CommandLine;

namespace Solfa.Cli;

/// <summary>The options that <c>melody</c> and <c>eval melody</c> share.</summary>
internal sealed class MelodyArguments
{
    private readonly Option<MelodyMethod> _method = CommonOptions.Choice<MelodyMethod>(
        "--method", "The published duplex network or one of its branches, in place of the default.");

    private readonly Option<bool> _noViterbi =
        new("--no-viterbi") { Description = "Decide each frame by itself, without smoothing." };

    public MelodyArguments(Command verb)
    {
        verb.Add(_method);
        verb.Add(_noViterbi);
    }

    public PitchTrack Extract(Recording recording, ParseResult parsed) => Melody.Extract(
        recording.Audio,
        new MelodyOptions
        {
            Method = parsed.GetValue(_method),
            UseViterbi = !parsed.GetValue(_noViterbi),
            MaxThreads = recording.MaxThreads,
        },
        recording.Progress,
        recording.CancellationToken);
}
