using System.Runtime.CompilerServices;

namespace Solfa;

/// <summary>
/// Chooses a recording's chords. Where there are beats it goes by half beats, and joins three views of each: what is heard there,
/// what is heard on its repeats, and what songs usually do. A change costs less the stronger its place in the bar. Elsewhere it
/// goes frame by frame, by what is heard alone.
/// </summary>
internal sealed class ChordDecoder
{
    // Scores are log likelihoods of one frame, so a cost of 6 is outweighed by a clear chord in about one frame.
    private const float FreeChangeCost = 6;
    private const float DownbeatChangeCost = 1;
    private const float MidBarChangeCost = 9;
    private const float BeatChangeCost = 9;
    private const float OffbeatChangeCost = 12;

    // The network takes a slowly broken or fading chord for a lone note. In a chart, a likely chord serves better than none.
    private const float NoChordCost = 3;

    private const float VoteWeight = 0.8f;

    // A second pass leans towards the chords that the first gave the repeats, so that verses differ only where they are heard to.
    private const float AgreementBonus = 1.2f;

    // Repeats and habits count for less where a chord is clear, so that a real difference or an unusual chord survives them.
    private const float ClearChordDiscount = 0.88f;
    private const float ClearProbability = 0.85f;
    private const float ProgressionWeight = 1.6f;
    private const float ProgressionFloor = 0.003f;

    // In a band, a seventh or a bass note that passes through a chord is no part of its name.
    private const float SeventhCost = 0.6f;
    private const float InversionCost = 0.15f;
    private const float InvertedSeventhCost = 0.3f;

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

    private ChordDecoder(ChordEvidence heard, ChordStates states) =>
        (_heard, _states, _path, _scores) = (heard, states, new StickyPath(states.Count), new float[states.Count]);

    /// <param name="heard">The recording.</param>
    /// <param name="rhythm">Its beats, which may be none.</param>
    /// <param name="progression">The progression on those beats.</param>
    /// <param name="vocabulary">The chords to choose from.</param>
    public static ChordTimeline Decode(ChordEvidence heard, BeatTrack rhythm, Progression progression, ChordVocabulary vocabulary)
    {
        bool hasBeats = rhythm.Beats.Count > 0;
        ChordStates states = ChordStates.Of(vocabulary, withForeignBasses: hasBeats);
        if (!hasBeats)
        {
            var free = new ChordDecoder(heard, states);
            free.AddFrames(0, heard.DurationSeconds);
            return free.Trace(name: chord => chord);
        }

        var first = new ChordDecoder(heard, states);
        first.AddBeats(rhythm, progression, firstPass: null);

        var second = new ChordDecoder(heard, states);
        second.AddFrames(0, progression.Chroma.EdgeSeconds[0]);
        second.AddBeats(rhythm, progression, first._path.Trace());
        second.AddFrames(progression.Chroma.EdgeSeconds[^1], heard.DurationSeconds);
        return second.Trace(AsCharted);
    }

    private static float ChangeCost(Beat beat, int beatsPerBar) =>
        beat.NumberInBar == 1 ? DownbeatChangeCost
        : beatsPerBar != 3 && beat.NumberInBar == ((beatsPerBar + 1) / 2) + 1 ? MidBarChangeCost
        : BeatChangeCost;

    /// <summary>Cmaj7/B is written C/B.</summary>
    private static Chord? AsCharted(Chord? chord) =>
        chord is { Quality: ChordQuality.MajorSeventh } seventh && seventh.Bass == seventh.NoteAt(3)
            ? new Chord(seventh.Root, ChordQuality.Major, seventh.Bass)
            : chord;

    private static float NamingCost(Chord? chord) => AsCharted(chord) switch
    {
        null => NoChordCost,
        { Formula.Fifths.Length: > 3 } seventh => SeventhCost + (seventh.IsInverted ? InvertedSeventhCost : 0),
        { IsInverted: true } => InversionCost,
        _ => 0,
    };

    private void AddFrames(double fromSeconds, double toSeconds)
    {
        const double Hop = ChordFeatures.HopSeconds;
        int end = Math.Min(_heard.Chords.Count, (int)Math.Round(toSeconds / Hop));
        for (int frame = fromSeconds == 0 ? 0 : (int)(fromSeconds / Hop) + 2; frame < end; frame++)
        {
            _states.Score(_heard.Chords[frame], _scores);
            _scores[ChordStates.NoChord] -= NoChordCost;
            _path.Add(_scores, FreeChangeCost);
            _steps.Add(new Step(Math.Max(0, (frame - 0.5) * Hop), frame * Hop, frame * Hop, FreeReachSeconds));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddBeats(BeatTrack rhythm, Progression progression, int[]? firstPass)
    {
        BeatChroma beats = progression.Chroma;
        float[] usual = new float[_states.Count], costs = new float[_states.Count], scores = new float[_states.Count];
        for (int state = 0; state < costs.Length; state++)
        {
            costs[state] = NamingCost(_states[state]);
        }

        for (int half = 0; half < 2 * beats.Count; half++)
        {
            (int beat, bool isOffbeat) = (half / 2, half % 2 == 1);
            if (!isOffbeat)
            {
                _states.ScoreNotes(progression.Chords[beat], usual, ProgressionFloor);
            }

            float doubt = Vote(beats, beat, isOffbeat);
            _states.Score(_probabilities, _scores);
            (double start, double end) = HalfOf(beats, beat, isOffbeat);
            float frames = (float)((end - start) / ChordFeatures.HopSeconds);
            Array.Clear(scores);
            Simd.AddScaled(scores, _scores, frames);
            Simd.AddScaled(scores, usual, frames * ProgressionWeight * doubt);
            Simd.AddScaled(scores, costs, -frames);
            if (firstPass is not null)
            {
                // A beat sides with itself as much as with its likest repeat, or two repeats would merely swap their chords.
                scores[firstPass[half]] += frames * doubt * AgreementBonus * beats.Repeats[beat][0].Weight;
                foreach (Repeat repeat in beats.Repeats[beat])
                {
                    scores[firstPass[(2 * repeat.Beat) + (half % 2)]] += frames * doubt * AgreementBonus * repeat.Weight;
                }
            }

            _path.Add(scores, isOffbeat ? OffbeatChangeCost : ChangeCost(rhythm.Beats[beat], rhythm.BeatsPerBar));
            _steps.Add(new Step(start, start, end, isOffbeat ? FreeReachSeconds : BeatReachSeconds));
        }
    }

    private static (double Start, double End) HalfOf(BeatChroma beats, int beat, bool isOffbeat)
    {
        double middle = beats.EdgeSeconds[beat] + (beats.SecondsOf(beat) / 2);
        return isOffbeat ? (middle, beats.EdgeSeconds[beat + 1]) : (beats.EdgeSeconds[beat], middle);
    }

    /// <summary>Mixes what is heard in half a beat with its repeats. Gives the doubt of what is heard, up to 1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private float Vote(BeatChroma beats, int beat, bool isOffbeat)
    {
        Span<float> vote = stackalloc float[ChordNetwork.OutputSize];
        (double start, double end) = HalfOf(beats, beat, isOffbeat);
        _heard.Chords.Mean(start, end, _probabilities);

        // The last beat is often only the end of the last chord, where habit would put the next one.
        float clarity = Math.Min(1, _states.HighestProbability(_probabilities) / ClearProbability), total = 1;
        float doubt = beat == beats.Count - 1 ? 0 : 1 - (ClearChordDiscount * clarity * clarity);
        foreach (Repeat repeat in beats.Repeats[beat])
        {
            (start, end) = HalfOf(beats, repeat.Beat, isOffbeat);
            _heard.Chords.Mean(start, end, vote);

            // Even a small share of votes would lift a chord that is clearly not played, so doubt counts twice.
            float weight = doubt * doubt * VoteWeight * repeat.Weight;
            Simd.AddScaled(_probabilities, vote, weight);
            total += weight;
        }

        Simd.AddScaled(_probabilities, _probabilities, (1 / total) - 1);
        return doubt;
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
