namespace Solfa;

/// <summary>
/// Chooses a recording's chords. Where there are beats it goes by half beats: first the triads, then their sevenths and bass
/// notes. Elsewhere it goes frame by frame, by what is heard alone.
/// </summary>
internal sealed class ChordDecoder
{
    // Scores are log likelihoods of one frame, so a cost of 6 is outweighed by a clear chord in about one frame.
    private const float FreeChangeCost = 6;

    // The network takes a slowly broken or fading chord for a lone note. In a chart, a likely chord serves better than none.
    private const float NoChordCost = 3;

    // How far a change may move to a clear onset.
    private const double FreeReachSeconds = 0.2;
    private const float BeatReachSeconds = 0.08f;

    // The harmony ends only in a gap that is too long for a rest. The network notices a gap up to one window late.
    private const double MinNoChordSeconds = Rest.MaxSeconds - ChordFeatures.WindowSeconds;

    private readonly ChordEvidence _heard;
    private readonly ChordStates _states;
    private readonly StickyPath _path;
    private readonly List<Step> _steps = [];
    private readonly float[] _probabilities = new float[ChordNetwork.OutputSize];
    private readonly float[] _scores;
    private readonly float[] _namingCosts;

    private ChordDecoder(ChordEvidence heard, ChordStates states)
    {
        (_heard, _states, _path, _scores) = (heard, states, new StickyPath(states.Count), new float[states.Count]);
        _namingCosts = ChordNaming.CostsOf(states);
    }

    /// <param name="heard">The recording.</param>
    /// <param name="rhythm">Its beats, which may be none.</param>
    /// <param name="progression">The progression on those beats.</param>
    /// <param name="vocabulary">The chords to choose from.</param>
    public static ChordTimeline Decode(ChordEvidence heard, BeatTrack rhythm, Progression progression, ChordVocabulary vocabulary)
    {
        bool hasBeats = rhythm.Beats.Count > 0;
        var decoder = new ChordDecoder(heard, ChordStates.Of(vocabulary, withForeignBasses: hasBeats));
        if (!hasBeats)
        {
            decoder.AddFrames(0, heard.DurationSeconds);
            return decoder.Trace(name: chord => chord);
        }

        decoder.AddFrames(0, progression.Chroma.EdgeSeconds[0]);
        decoder.AddBeats(new HalfBeats(rhythm, progression.Chroma), progression);
        decoder.AddFrames(progression.Chroma.EdgeSeconds[^1], heard.DurationSeconds);
        return decoder.Trace(ChordNaming.AsCharted);
    }

    private void AddFrames(double fromSeconds, double toSeconds)
    {
        const double Hop = ChordFeatures.HopSeconds;
        int end = Math.Min(_heard.Chords.Count, (int)Math.Round(toSeconds / Hop));
        for (int frame = fromSeconds == 0 ? 0 : (int)(fromSeconds / Hop) + 2; frame < end; frame++)
        {
            _heard.Chords.Read(frame, _probabilities);
            _states.Score(_probabilities, _scores);
            Simd.AddScaled(_scores, _namingCosts, -1);
            _scores[ChordStates.NoChord] -= NoChordCost;
            _path.Add(_scores, FreeChangeCost);
            _steps.Add(new Step(Math.Max(0, (frame - 0.5) * Hop), frame * Hop, frame * Hop, FreeReachSeconds));
        }
    }

    private void AddBeats(HalfBeats halves, Progression progression)
    {
        var triads = new ChordTriads(_states);
        int[] path = new TriadDecoder(_heard.Chords, progression, halves, triads).Decode();
        var colors = new ChordColors(_heard.Chords, progression, halves, triads, path);
        for (int half = 0; half < halves.Count; half++)
        {
            colors.Score(half, _namingCosts, _scores);
            _path.Add(_scores, halves.ChangeCost(half));
            (double start, double end) = (halves.StartSeconds(half), halves.StartSeconds(half + 1));
            _steps.Add(new Step(start, start, end, HalfBeats.IsOffbeat(half) ? FreeReachSeconds : BeatReachSeconds));
        }
    }

    private ChordTimeline Trace(Func<Chord?, Chord?> name)
    {
        var timeline = new ChordTimeline(MinNoChordSeconds);
        int[] path = _path.Trace();
        for (int first = 0, end; first < path.Length; first = end)
        {
            end = first + 1;
            while (end < path.Length && path[end] == path[first])
            {
                end++;
            }

            _heard.Chords.Mean(_steps[first].HeardFromSeconds, _steps[end - 1].HeardToSeconds, _probabilities);
            timeline.Add(
                _steps[first].StartSeconds, name(_states[path[first]]), _steps[first].ReachSeconds,
                path[first] == ChordStates.NoChord ? 1 : Math.Min(1, _states.ProbabilityOf(path[first], _probabilities)));
        }

        return timeline;
    }

    private sealed record Step(double StartSeconds, double HeardFromSeconds, double HeardToSeconds, double ReachSeconds);
}
