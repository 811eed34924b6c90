namespace Solfa;

/// <summary>Cuts a pitch line into notes.</summary>
internal sealed class NoteDecoder(NoteFrames frames, NoteRules rules)
{
    private const int PeakRadiusFrames = 5;
    private const float SureOnset = 0.55f;
    private const int CentroidRadiusFrames = 4;
    private const int ShortestNoteFrames = 5;
    private const int ShortestUnannouncedFrames = 16;
    private const int ShortestRestFrames = 3;
    private const int OverlapFrames = 3;
    private const int TimeDecimals = 3;

    // A doubtful peak this near a stronger one is the same onset heard twice, as at a consonant and then at its vowel.
    private const int DoubtfulRadiusFrames = 14;

    // Velocity is relative, so that the gain of a recording changes nothing: this share of the notes is under the default.
    private const double SofterShare = 0.8;

    // As in General MIDI.
    private const double DecibelsPerVelocityDecade = 40;

    public static Note[] Decode(NoteFrames frames, NoteRules rules) => new NoteDecoder(MainsHum.Silence(frames), rules).Decode();

    private Note[] Decode()
    {
        List<NoteSpan> spans = Aftersounds.Remove(Cut(), frames);
        if (rules.LeansToScale)
        {
            var scale = new HeardScale(spans);
            spans = spans.ConvertAll(span =>
                span with { Midi = NoteCenter.Of(frames, span.Start, span.End, scale) ?? span.Midi });
        }

        double[] levels = [.. spans.Select(span => span.Decibels).Order()];
        var notes = new Note[spans.Count];
        for (int index = 0; index < notes.Length; index++)
        {
            NoteSpan span = spans[index];
            double nextSeconds = index + 1 < notes.Length ? StartSeconds(spans[index + 1].Start) : double.MaxValue;
            notes[index] = new Note(StartSeconds(span.Start), Math.Min(EndSeconds(span.End), nextSeconds), new Pitch(span.Midi))
            {
                Velocity = VelocityOf(span.Decibels - levels[(int)(SofterShare * levels.Length)]),
                Confidence = Math.Round(NoteCenter.Agreement(frames, span), 2),
                IsSung = IsSung(span),
            };
        }

        return notes;
    }

    private static int VelocityOf(double decibels) =>
        (int)Math.Clamp(Math.Round(ScoreNote.DefaultVelocity * Math.Pow(10, decibels / DecibelsPerVelocityDecade)), 1, 127);

    private List<NoteSpan> Cut()
    {
        List<NoteSpan> spans = [];
        for (int start = 0; start < frames.Count;)
        {
            bool isOnset = IsOnset(start);
            if (!isOnset && frames.Insides[start] < rules.InsideThreshold)
            {
                start++;
                continue;
            }

            // A stretch without an onset is a note that faded in, if it is long enough; otherwise it leads into the next.
            int end = FindEnd(start, isOnset);
            int shortest = isOnset ? ShortestNoteFrames : ShortestUnannouncedFrames;
            if (end - start >= shortest && NoteCenter.Of(frames, start, end) is { } midi)
            {
                // The first frames may still hold the note before.
                double decibels = frames.PeakDecibels(start + OverlapFrames, end);
                spans.Add(new NoteSpan(start, end, midi, decibels, isOnset ? frames.Onsets[start] : 0));
            }

            start = end;
        }

        return spans;
    }

    private bool? IsSung(NoteSpan span) =>
        frames.Sung is { } sung ? sung[(span.Start + span.End) / 2] >= Lead.SungThreshold : null;

    private double StartSeconds(int start)
    {
        double frame = IsOnset(start) ? Centroid(start) : start;
        return Math.Round(frame * NoteFrames.HopSeconds, TimeDecimals);
    }

    private double EndSeconds(int end)
    {
        double frame = end < frames.Count && IsOnset(end) ? Centroid(end) : end - 0.5;
        return Math.Round(Math.Min(frame * NoteFrames.HopSeconds, frames.Contour.DurationSeconds), TimeDecimals);
    }

    private bool IsOnset(int frame)
    {
        if (frames.Onsets[frame] < rules.OnsetThreshold)
        {
            return false;
        }

        int radius = frames.Onsets[frame] < SureOnset ? DoubtfulRadiusFrames : PeakRadiusFrames;
        for (int other = Math.Max(0, frame - radius); other <= Math.Min(frames.Count - 1, frame + radius); other++)
        {
            if (frames.Onsets[other] > frames.Onsets[frame] || (frames.Onsets[other] == frames.Onsets[frame] && other < frame))
            {
                return false;
            }
        }

        return true;
    }

    private double Centroid(int peak)
    {
        double mass = 0, moment = 0;
        int last = Math.Min(frames.Count - 1, peak + CentroidRadiusFrames);
        for (int frame = Math.Max(0, peak - CentroidRadiusFrames); frame <= last; frame++)
        {
            mass += frames.Onsets[frame];
            moment += (double)frame * frames.Onsets[frame];
        }

        return moment / mass;
    }

    /// <summary>The next onset, or the start of the next rest. An onset may come a little before its note sounds.</summary>
    private int FindEnd(int start, bool isOnset)
    {
        int end = start + 1;
        for (int frame = end; frame < frames.Count && !IsOnset(frame); frame++)
        {
            if (frames.Insides[frame] >= rules.InsideThreshold)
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
}
