namespace Solfa;

/// <summary>Takes out what only follows from a note: its echoes, and an overtone that outlasts its fundamental.</summary>
internal static class Aftersounds
{
    private const double SamePitchSemitones = 0.6;
    private const int ReverberationFrames = 30;
    private const int HangOverFrames = 16;
    private const double HangOverDecibels = 2;
    private const int EchoFrames = 70;
    private const double EchoDecibels = 9;
    private const double SameLevelDecibels = 3;

    // A string has lost this much before its overtones take over, and nothing makes it louder again.
    private const double DecayDecibels = 6;
    private const double RiseDecibels = 1;
    private const int DecayFrames = 6;

    private static ReadOnlySpan<double> OvertoneSemitones => [12, 19, 24];

    /// <summary>Gives the notes among some spans, which it may overwrite.</summary>
    public static List<NoteSpan> Remove(List<NoteSpan> spans, NoteFrames frames)
    {
        List<NoteSpan> notes = [];
        for (int index = 0, ringsUntil = 0; index < spans.Count; ringsUntil = spans[index++].End)
        {
            (NoteSpan span, NoteSpan? next) = (spans[index], spans.ElementAtOrDefault(index + 1));
            if (notes is not [.., NoteSpan last] || span.Start - ringsUntil > EchoFrames)
            {
                notes.Add(span);
            }
            else if (next is not null && IsHangOver(span, last, next))
            {
                spans[index + 1] = next with { Start = span.Start, Onset = Math.Max(span.Onset, next.Onset) };
            }
            else if (IsOvertone(span, last, frames) || (GoesOn(span, last) && !IsEcho(span, last, next)))
            {
                notes[^1] = last with { End = span.End };
            }
            else if (!IsEcho(span, last, next))
            {
                notes.Add(span);
            }
        }

        return notes;
    }

    private static bool IsSamePitch(NoteSpan one, NoteSpan other) => Math.Abs(one.Midi - other.Midi) < SamePitchSemitones;

    private static bool IsEcho(NoteSpan span, NoteSpan last, NoteSpan? next) =>
        IsSamePitch(span, last) && span.Decibels < last.Decibels - EchoDecibels && !StartsSoftPassage(span, next);

    /// <summary>In a hall, a note and its reflections may cancel for a moment.</summary>
    private static bool GoesOn(NoteSpan span, NoteSpan last) =>
        IsSamePitch(span, last) && span.Onset == 0 && span.Start - last.End < ReverberationFrames;

    /// <summary>While one note hangs over the next, that one seems to start twice: as it sounds, and as it takes over.</summary>
    private static bool IsHangOver(NoteSpan span, NoteSpan last, NoteSpan next)
    {
        NoteSpan twin = IsSamePitch(span, last) ? last : next;
        return span.End - span.Start < HangOverFrames && next.Start - span.End < DecayFrames && !IsSamePitch(last, next)
            && IsSamePitch(span, twin) && span.Decibels < twin.Decibels - HangOverDecibels;
    }

    /// <summary>Echoes keep falling. A player who turns soft stays so.</summary>
    private static bool StartsSoftPassage(NoteSpan span, NoteSpan? next) =>
        span.Onset > 0 && next is not null && next.Start - span.End < EchoFrames
        && Math.Abs(next.Decibels - span.Decibels) < SameLevelDecibels;

    private static bool IsOvertone(NoteSpan span, NoteSpan last, NoteFrames frames)
    {
        double faded = frames.PeakDecibels(last.End - (2 * DecayFrames), last.End - DecayFrames);
        bool hasDecayed = span.Start - last.End < DecayFrames && faded < last.Decibels - DecayDecibels;
        foreach (double semitones in OvertoneSemitones)
        {
            if (Math.Abs(span.Midi - last.Midi - semitones) < SamePitchSemitones)
            {
                return hasDecayed && span.Decibels < faded + RiseDecibels;
            }
        }

        return false;
    }
}
