namespace Solfa;

/// <summary>
/// Decides where performed notes end, once their starts are written. A note lasts until the next on its staff, unless a real rest
/// follows or it is held as a second voice. So a pedalled arpeggio is one line over its bass, and a breath is no rest.
/// </summary>
internal sealed class NoteLengths(IEnumerable<Slot> slots, BarGrid grid)
{
    // Notes are let go early more often than late.
    private const double EarlyEndPulses = 0.15;

    // A shorter silence is articulation or a breath.
    private const double LeastRestShare = 0.53;
    private const double SureRestPulses = 0.8;

    private const double LeastHeldPulses = 0.9;
    private const int LeastVoiceGapSemitones = 3;

    private readonly Dictionary<int, int> _stepTicksOfPulse =
        slots.DistinctBy(slot => slot.PulseIndex).ToDictionary(slot => slot.PulseIndex, slot => slot.StepTicks);

    /// <param name="staff">The notes of one staff, in order.</param>
    public IEnumerable<GridNote> Decide(IEnumerable<GridNote> staff)
    {
        GridNote[][] chords = [.. staff.GroupBy(note => note.Start, (_, notes) => notes.ToArray())];
        long heldUntil = 0;
        for (int index = 0; index < chords.Length; index++)
        {
            GridNote[] chord = chords[index];
            GridNote[] held = chord[0].Start >= heldUntil ? HeldNotes(chords, index) : [];
            heldUntil = held.Length > 0 ? HeldEnd(held.Min(ReleaseOf), chords[index + 1][0].Start) : heldUntil;
            GridNote[] moving = [.. chord.Except(held)];
            long end = moving.Length > 0 ? EndOf(moving, chords.ElementAtOrDefault(index + 1)?[0]) : 0;
            foreach (GridNote note in chord)
            {
                yield return note with { End = held.Contains(note) ? heldUntil : end };
            }
        }
    }

    private double ReleaseOf(GridNote note) => grid.EndTickAt(note.Source.EndBeat);

    private double AttackOf(GridNote note) => grid.TickAt(note.Source.StartBeat);

    /// <summary>The notes of a chord that sound on while others move, all above them or all below.</summary>
    private GridNote[] HeldNotes(GridNote[][] chords, int index)
    {
        int pulse = grid.PulseAt(chords[index][0].Start).FullLength;
        GridNote[] lasting = index + 1 == chords.Length
            ? []
            : [.. chords[index].Where(note => ReleaseOf(note) - AttackOf(chords[index + 1][0]) >= LeastHeldPulses * pulse)];
        if (lasting.Length == 0)
        {
            return [];
        }

        double until = lasting.Min(ReleaseOf) - (pulse / 2.0);
        int[] moving =
        [
            .. chords.Skip(index + 1).TakeWhile(later => AttackOf(later[0]) < until)
                .SelectMany(later => later, (_, note) => note.Midi),
        ];
        (int lowest, int highest) = (moving.DefaultIfEmpty(0).Min(), moving.DefaultIfEmpty(int.MaxValue).Max());
        GridNote[] above = [.. lasting.Where(note => note.Midi - LeastVoiceGapSemitones >= highest)];
        return above.Length > 0 ? above : [.. lasting.Where(note => note.Midi + LeastVoiceGapSemitones <= lowest)];
    }

    private long HeldEnd(double release, long nextStart) =>
        Snap(release + (EarlyEndPulses * grid.PulseAt(release).FullLength), nextStart, prefersPulses: true);

    private long EndOf(GridNote[] chord, GridNote? next)
    {
        long start = chord[0].Start;
        int pulse = grid.PulseAt(start).FullLength;
        double attack = AttackOf(chord[0]), release = chord.Max(ReleaseOf);

        // Where in a pulse a long note stops is not worth a tie; and a note on the beat is not worth an eighth rest.
        bool prefersPulses =
            release - attack > 1.5 * pulse || (start == grid.PulseAt(start).Start && release - attack > 0.4 * pulse);
        long end = Snap(release + (EarlyEndPulses * pulse), start, prefersPulses);
        if (next is null)
        {
            return end;
        }

        double silence = AttackOf(next) - release;
        bool isRest = silence >= Math.Min(SureRestPulses * pulse, LeastRestShare * (AttackOf(next) - attack));
        return isRest && next.Start - end >= pulse / 3 ? end : next.Start;
    }

    /// <summary>The nearest plain place to a release that lies after a start, and that the pulse's division has.</summary>
    private long Snap(double release, long start, bool prefersPulses)
    {
        int index = grid.PulseIndexAt(Math.Max(release, start));
        GridPulse pulse = grid.Pulses[index];
        int plain = pulse.FullLength / (pulse.IsTernary ? 3 : 2), divided = _stepTicksOfPulse.GetValueOrDefault(index, plain);
        int step = prefersPulses ? pulse.FullLength : plain % divided == 0 ? plain : divided;
        long steps = Math.Max(
            (long)Math.Round((release - pulse.Start) / step), start < pulse.Start ? 0 : ((start - pulse.Start) / step) + 1);
        return Math.Min(pulse.End, pulse.Start + (steps * step));
    }
}
