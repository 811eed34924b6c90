namespace Solfa;

/// <summary>How <see cref="PitchCues"/> frames audio for one network.</summary>
/// <param name="HopSamples">Samples from one frame to the next.</param>
/// <param name="LookAheadSamples">How far a frame reaches past the moment that it stands for.</param>
/// <param name="HasUnresolvedBand">Whether the autocorrelation above 1375 Hz is a cue of its own.</param>
internal sealed record PitchCueLayout(int HopSamples, int LookAheadSamples, bool HasUnresolvedBand)
{
    public double HopSeconds => (double)HopSamples / PitchCues.SampleRate;

    /// <summary>The place in a frame of the moment that it stands for.</summary>
    public int Center => PitchCues.FrameSize - LookAheadSamples;

    /// <summary>The values for each note.</summary>
    public int Channels => (HasUnresolvedBand ? 4 : 3) * PitchGrid.BinsPerNote;

    /// <summary>The samples from the start of the first of some frames to the end of the last.</summary>
    public int SamplesOf(int frames) => ((frames - 1) * HopSamples) + PitchCues.FrameSize;
}
