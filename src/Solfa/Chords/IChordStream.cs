namespace Solfa;

/// <summary>
/// One method of recognising chords: it takes audio at <see cref="ChordFeatures.SampleRate"/> and calls back with readings.
/// </summary>
internal interface IChordStream
{
    TuningEstimator Tuning { get; }

    void Write(ReadOnlySpan<float> samples);

    /// <summary>Ends the stream and gives the remaining readings.</summary>
    void Flush();
}

/// <summary>A stream that answers without looking ahead.</summary>
internal interface ILiveChordStream : IChordStream
{
    /// <summary>The pitch class profile of the last frame, from C, with its largest value at 1; zeros when nobody plays.</summary>
    ReadOnlySpan<float> Profile { get; }
}
