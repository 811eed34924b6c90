using System.CommandLine;

namespace Solfa.Cli;

internal sealed class PitchVerb : PitchTrackVerb
{
    private readonly Option<PitchMethod> _method;

    public PitchVerb()
        : base("pitch", "Follow the pitch of one voice or instrument.") =>
        _method = Declare(CommonOptions.Choice<PitchMethod>("--method", "A published FFT method, in place of the default."));

    protected override PitchTrack Analyze(Recording recording) => PitchTracker.Track(
        recording.Audio,
        new PitchOptions { Method = Parsed.GetValue(_method), MaxThreads = recording.MaxThreads },
        recording.Progress,
        recording.CancellationToken);
}
