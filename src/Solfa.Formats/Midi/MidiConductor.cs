using NAudio.Midi;

namespace Solfa.Formats;

/// <summary>
/// The first track of a MIDI file, with its tempos, metres, keys and markers; and the ticks that those give to seconds.
/// </summary>
internal sealed class MidiConductor
{
    private const int MaxMicrosecondsPerBeat = 0xFFFFFF;
    private const int ClocksPerBeat = 24;

    private readonly Score _score;
    private readonly TempoMap _tempo;
    private readonly bool _isSteady;

    public MidiConductor(Score score, bool isSteady)
    {
        (_score, _isSteady) = (score, isSteady);
        _tempo = new TempoMap(isSteady ? [new(0, score.MarkedTempo ?? TempoMap.DefaultBeatsPerMinute)] : FromWholePulse(score));
    }

    public long TickAt(double seconds) => (long)Math.Round(MidiChunks.TicksPerBeat * _tempo.BeatAt(Math.Max(0, seconds)));

    public IEnumerable<MidiEvent> Events() =>
        Meters().Concat(Keys()).Concat(Tempos()).Concat(Markers()).OrderBy(item => item.AbsoluteTime);

    /// <summary>
    /// A file starts at 0 seconds and on a beat, so the recording's pulse that is nearest to that moment is moved there.
    /// </summary>
    private static IEnumerable<TempoChange> FromWholePulse(Score score)
    {
        Bar first = score.Bars[0];
        double pulse = first.Meter.PulseBeats, shift = (pulse * Math.Round(first.DurationBeats / pulse)) - first.DurationBeats;
        if (!score.IsGuessed || Math.Abs(shift) < Score.BeatTolerance)
        {
            return score.Tempos;
        }

        return score.Tempos.Select(change => change with { Beat = Math.Max(pulse, change.Beat + shift) })
            .Prepend(new TempoChange(0, 60 * pulse / score.SecondsAt(pulse - shift)));
    }

    private static TimeSignatureEvent Signature(long tick, Meter meter) => new(
        tick, meter.Numerator, int.Log2(meter.Denominator), (int)(ClocksPerBeat * meter.PulseBeats), no32ndNotesInQuarterNote: 8);

    private long StartOf(Bar bar)
    {
        bool wasMovedToStart = bar.Number == 2 && _score.IsGuessed && _score.Bars[0].DurationBeats <= bar.Meter.PulseBeats / 2;
        return wasMovedToStart ? 0 : TickAt(bar.StartSeconds);
    }

    /// <summary>MIDI knows no pickup, so a short bar has a signature of its own.</summary>
    private IEnumerable<MidiEvent> Meters()
    {
        if (_isSteady)
        {
            yield return Signature(0, _score.Bars.CountBy(bar => bar.Meter).MaxBy(count => count.Value).Key);
            yield break;
        }

        Meter? inForce = null;
        foreach ((int index, Bar bar) in _score.Bars.Index())
        {
            long start = StartOf(bar);
            bool isLast = index + 1 == _score.Bars.Count;
            int ticks = isLast ? 0 : (int)(StartOf(_score.Bars[index + 1]) - start) * (Ticks.Quarter / MidiChunks.TicksPerBeat);
            Meter meter = BarGrid.MeterOfLength(ticks, bar.Meter) ?? bar.Meter;
            if ((isLast || ticks > 0) && meter != inForce)
            {
                yield return Signature(start, inForce = meter);
            }
        }
    }

    private IEnumerable<MidiEvent> Keys() =>
        from bar in _score.Bars.Where((bar, index) => index == 0 || bar.Key != _score.Bars[index - 1].Key)
        let isMinor = bar.Key.Mode == KeyMode.Minor
        select new KeySignatureEvent(KeySignature.ToKey(bar.Key.Sharps, isMinor).Sharps, isMinor ? 1 : 0, StartOf(bar));

    private IEnumerable<MidiEvent> Tempos() => _tempo.Changes.Select(change => new TempoEvent(
        (int)Math.Clamp(Math.Round(60e6 / change.BeatsPerMinute), 1, MaxMicrosecondsPerBeat),
        (long)Math.Round(change.Beat * MidiChunks.TicksPerBeat)));

    private IEnumerable<MidiEvent> Markers() =>
        _score.Sections.Select(section => (section.StartSeconds, Text: section.Label))
            .Concat(_score.Chords.Where(symbol => symbol.Chord is not null)
                .Select(symbol => (symbol.StartSeconds, Text: $"{symbol.Chord}")))
            .Select(marker => MidiChunks.Text(MetaEventType.Marker, TickAt(marker.StartSeconds), marker.Text));
}
