using System.CommandLine;

namespace Solfa.Cli;

/// <summary><c>solfa pitch</c>, and the option and the call that <c>eval pitch</c> shares with it.</summary>
internal sealed class PitchVerb : PitchTrackVerb
{
    private readonly Option<PitchMethod> _method;

    public PitchVerb()
        : base("pitch", "Follow the pitch of one voice or instrument.") => _method = Declare(Method());

    public static Option<PitchMethod> Method() =>
        CommonOptions.Choice<PitchMethod>("--method", "A published FFT method, in place of the default.");

    public static PitchTrack Track(Recording recording, PitchMethod method) => PitchTracker.Track(
        recording.Audio,
        new PitchOptions { Method = method, MaxThreads = recording.MaxThreads },
        recording.Progress,
        recording.CancellationToken);

    protected override PitchTrack Analyze(Recording recording) => Track(recording, Parsed.GetValue(_method));
}
