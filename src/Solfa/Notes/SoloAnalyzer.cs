namespace Solfa;

/// <summary>Runs the pitch tracker, and the note network behind it.</summary>
internal sealed class SoloAnalyzer : IAnalyzer<HeardNotes>
{
    private const float ClearPeriodicity = 0.9f;

    // Blocks are passed on in pieces, so that a huge one does not pile up in the cues.
    private const int PieceSamples = 1 << 14;

    // This much pitched sound that does not repeat cleanly, with so little that does, is a mix whatever follows.
    private const int MixFrames = (int)(20 / NoteCues.HopSeconds);
    private const double MixClarity = 0.25;

    private readonly PitchTrackAnalyzer _tracker = PitchTracker.CreateAnalyzer();
    private readonly NoteOdds _odds = new(NoteModel.Bundled);
    private readonly BlockList<float> _amplitudes = [];
    private readonly NoteCues _cues;
    private readonly bool _givesUpOnMix;
    private double _totalAmplitude;
    private double _clearAmplitude;
    private int _unclearFrames;
    private bool _hasGivenUp;

    /// <param name="givesUpOnMix">Whether to give neither notes nor frames of a mix, and stop listening to a plain one.</param>
    public SoloAnalyzer(bool givesUpOnMix = false) => (_cues, _givesUpOnMix) = (new NoteCues(Take), givesUpOnMix);

    public int SampleRate => NoteCues.SampleRate;

    private double Clarity => _totalAmplitude > 0 ? _clearAmplitude / _totalAmplitude : 1;

    public void Write(ReadOnlySpan<float> samples)
    {
        for (int start = 0; start < samples.Length && !_hasGivenUp; start += PieceSamples)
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
        if (_hasGivenUp || (_givesUpOnMix && Clarity < HeardNotes.SoloClarity))
        {
            return new HeardNotes([], new PitchTrack([], contour.HopSeconds, contour.DurationSeconds), Clarity: 0);
        }

        var frames = new NoteFrames(contour, _odds.Onsets, _odds.Insides, _amplitudes);
        return new HeardNotes(NoteDecoder.Decode(frames, NoteRules.Solo), contour, Clarity);
    }

    private void Take(ReadOnlySpan<float> cues)
    {
        bool isClear = _cues.Periodicity > ClearPeriodicity;
        _unclearFrames += !isClear && _tracker.Frames[Math.Min(_amplitudes.Count, _tracker.Frames.Count - 1)].IsPitched ? 1 : 0;
        _odds.Write(cues);
        _amplitudes.Add(_cues.Amplitude);
        _totalAmplitude += _cues.Amplitude;
        _clearAmplitude += isClear ? _cues.Amplitude : 0;
        _hasGivenUp |= _givesUpOnMix && _unclearFrames >= MixFrames && Clarity < MixClarity;
    }
}
