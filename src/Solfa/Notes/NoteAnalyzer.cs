namespace Solfa;

/// <summary>Runs a pitch or melody tracker, and the note network behind it.</summary>
internal sealed class NoteAnalyzer : IAnalyzer<HeardNotes>
{
    private const float ClearPeriodicity = 0.9f;

    // Blocks are passed on in pieces, so that a huge one does not pile up in the cues.
    private const int PieceSamples = 1 << 14;

    private readonly PitchTrackAnalyzer _tracker;
    private readonly NoteCues _cues;
    private readonly NoteOdds _odds = new(NoteModel.Bundled);
    private double _totalAmplitude;
    private double _clearAmplitude;

    private NoteAnalyzer(PitchTrackAnalyzer tracker)
    {
        _tracker = tracker;
        _cues = new NoteCues(Take);
    }

    public int SampleRate => NoteCues.SampleRate;

    /// <summary>Follows one voice or instrument.</summary>
    public static NoteAnalyzer ForSolo() => new(PitchTracker.CreateAnalyzer());

    /// <summary>Follows the tune of a mix. Its contour is the default melody, which therefore need not run beside it.</summary>
    public static NoteAnalyzer ForMix(int maxThreads) => new(MelodyModel.CreateAnalyzer(maxThreads));

    public void Write(ReadOnlySpan<float> samples)
    {
        for (int start = 0; start < samples.Length; start += PieceSamples)
        {
            ReadOnlySpan<float> piece = samples.Slice(start, Math.Min(PieceSamples, samples.Length - start));
            _tracker.Write(piece);
            _cues.Write(piece);
            _cues.Follow(_tracker.Frames);
        }
    }

    public HeardNotes Finish()
    {
        PitchTrack contour = _tracker.Finish();
        _cues.Flush(contour.Frames);
        _odds.Flush();
        Note[] notes = new NoteDecoder(_odds.Onsets, _odds.Insides, contour).Decode();
        return new HeardNotes(notes, contour, Clarity: _totalAmplitude > 0 ? _clearAmplitude / _totalAmplitude : 1);
    }

    private void Take(ReadOnlySpan<float> cues)
    {
        _odds.Write(cues);
        _totalAmplitude += _cues.Amplitude;
        _clearAmplitude += _cues.Periodicity > ClearPeriodicity ? _cues.Amplitude : 0;
    }
}
