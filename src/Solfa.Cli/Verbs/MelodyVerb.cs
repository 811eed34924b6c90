namespace Solfa.Cli;

internal sealed class MelodyVerb() : PitchTrackVerb("melody", "Follow the tune of a full mix.")
{
    protected override PitchTrack Analyze(Recording recording) => Melody.Extract(
        recording.Audio, new MelodyOptions { MaxThreads = recording.MaxThreads }, recording.Progress, recording.CancellationToken);
}
