namespace Solfa;

/// <summary>One method of recognising chords, which calls back with evenly spaced readings.</summary>
internal interface IChordStream : IAudioSink
{
    int IAudioSink.SampleRate => ChordFeatures.SampleRate;

    TuningEstimator Tuning { get; }

    /// <summary>Ends the stream and gives the remaining readings.</summary>
    void Flush();
}

/// <summary>A stream that answers without looking ahead.</summary>
internal interface ILiveChordStream : IChordStream
{
    /// <summary>The last frame's pitch class profile, from C, with its largest value at 1; zeros when nobody plays.</summary>
    ReadOnlySpan<float> Profile { get; }
}
