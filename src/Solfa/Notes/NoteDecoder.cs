namespace Solfa;

/// <summary>Cuts a pitch line into notes, given the network's probabilities for each 10 ms frame.</summary>
internal sealed class NoteDecoder(
    IReadOnlyList<float> onsets,
    IReadOnlyList<float> insides,
    PitchTrack contour,
    float onsetThreshold = NoteDecoder.DefaultOnsetThreshold)
{
    /// <summary>The height of a peak in the onset probability that starts a note.</summary>
    public const float DefaultOnsetThreshold = 0.3f;

    private const float InsideThreshold = 0.5f;
    private const int PeakRadiusFrames = 5;

    // A doubtful peak near a stronger one is the same onset heard twice, as at a consonant and then at its vowel.
    private const float SureOnset = 0.55f;
    private const int DoubtfulPeakRadiusFrames = 14;

    private const int CentroidRadiusFrames = 4;
    private const int ShortestNoteFrames = 5;
    private const int ShortestUnannouncedFrames = 16;
    private const int ShortestRestFrames = 3;
    private const int TimeDecimals = 3;

    // A scoop or a glide takes up the start of a note, so the pitch is read after it.
    private const double ScoopShare = 0.15;

    public Note[] Decode()
    {
        List<Note> notes = [];
        for (int start = 0; start < onsets.Count;)
        {
            bool isOnset = IsOnset(start);
            if (!isOnset && insides[start] < InsideThreshold)
            {
                start++;
                continue;
            }

            // A stretch without an onset is a note that faded in, if it is long enough; otherwise it leads into the next.
            int end = FindEnd(start, isOnset);
            int shortest = isOnset ? ShortestNoteFrames : ShortestUnannouncedFrames;
            if (end - start >= shortest && CenterPitch(start, end) is { } pitch)
            {
                Append(notes, new Note(StartSeconds(start), EndSeconds(end), pitch));
            }

            start = end;
        }

        return [.. notes];
    }

    private static void Append(List<Note> notes, Note note)
    {
        if (notes is [.., Note last] && last.EndSeconds > note.StartSeconds)
        {
            notes[^1] = last with { EndSeconds = note.StartSeconds };
        }

        notes.Add(note);
    }

    /// <summary>
    /// Shifts the median to the local mean, over a width that takes in a vibrato but leaves out a glide or a stray octave.
    /// </summary>
    private static double Mode(double[] sorted)
    {
        const int Rounds = 4;
        const double MinWidthSemitones = 0.25, MaxWidthSemitones = 1.2;
        double quartileRange = sorted[3 * sorted.Length / 4] - sorted[sorted.Length / 4];
        double width = Math.Clamp(quartileRange, MinWidthSemitones, MaxWidthSemitones);
        double center = sorted[sorted.Length / 2];
        double Weight(double midi) => Math.Exp(-0.5 * Math.Pow((midi - center) / width, 2));
        for (int round = 0; round < Rounds; round++)
        {
            center = sorted.Sum(midi => Weight(midi) * midi) / sorted.Sum(Weight);
        }

        return center;
    }

    private double StartSeconds(int start)
    {
        double frame = IsOnset(start) ? Centroid(start) : start;
        return Math.Round(frame * NoteCues.HopSeconds, TimeDecimals);
    }

    private double EndSeconds(int end)
    {
        double frame = end < onsets.Count && IsOnset(end) ? Centroid(end) : end - 0.5;
        return Math.Round(Math.Min(frame * NoteCues.HopSeconds, contour.DurationSeconds), TimeDecimals);
    }

    private bool IsOnset(int frame)
    {
        if (onsets[frame] < onsetThreshold)
        {
            return false;
        }

        int radius = onsets[frame] < SureOnset ? DoubtfulPeakRadiusFrames : PeakRadiusFrames;
        for (int other = Math.Max(0, frame - radius); other <= Math.Min(onsets.Count - 1, frame + radius); other++)
        {
            if (onsets[other] > onsets[frame] || (onsets[other] == onsets[frame] && other < frame))
            {
                return false;
            }
        }

        return true;
    }

    private double Centroid(int peak)
    {
        double mass = 0, moment = 0;
        int last = Math.Min(onsets.Count - 1, peak + CentroidRadiusFrames);
        for (int frame = Math.Max(0, peak - CentroidRadiusFrames); frame <= last; frame++)
        {
            mass += onsets[frame];
            moment += (double)frame * onsets[frame];
        }

        return moment / mass;
    }

    /// <summary>The next onset, or the start of the next rest. An onset may come a little before its note sounds.</summary>
    private int FindEnd(int start, bool isOnset)
    {
        int end = start + 1;
        for (int frame = end; frame < onsets.Count && !IsOnset(frame); frame++)
        {
            if (insides[frame] >= InsideThreshold)
            {
                end = frame + 1;
            }
            else if (frame + 1 - end >= ShortestRestFrames && (!isOnset || frame - start > ShortestNoteFrames))
            {
                break;
            }
        }

        return end;
    }

    /// <summary>Where the pitch dwells; null if too little of it is heard.</summary>
    private Pitch? CenterPitch(int start, int end)
    {
        const float LeastConfidence = 0.2f;
        const double LeastHeardShare = 0.25;
        int first = start + (int)(ScoopShare * (end - start));
        double[] pitches =
        [
            .. Enumerable.Range(first, end - first)
                .Select(frame => ContourPoint.At(contour.Frames, frame * NoteCues.HopSeconds))
                .Where(point => point.Confidence >= LeastConfidence)
                .Select(point => point.Midi)
                .Order(),
        ];
        return pitches.Length < LeastHeardShare * (end - first) ? null : new Pitch(Mode(pitches));
    }
}
