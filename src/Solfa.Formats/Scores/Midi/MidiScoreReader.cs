namespace Solfa.Formats;

/// <summary>
/// Reads MIDI and karaoke files. Each channel of each track is a part; drums are left out and pitch bend is ignored.
/// </summary>
internal sealed class MidiScoreReader
{
    private const int NoteOff = 0x80;
    private const int NoteOn = 0x90;
    private const int Channels = 16;
    private const int DrumChannel = 9;

    private const byte TempoKind = 0x51;
    private const byte MeterKind = 0x58;
    private const byte KeyKind = 0x59;

    private readonly MidiEvents _events;
    private readonly MidiText _text = new();
    private readonly ScoreBuilder _builder = new();
    private readonly SortedDictionary<int, List<WrittenNote>> _parts = [];
    private readonly Dictionary<(int Part, int Midi), Queue<int>> _sounding = [];
    private int _markCount;

    private MidiScoreReader(ReadOnlyMemory<byte> bytes) => _events = new MidiEvents(bytes);

    public static Score Read(ReadOnlyMemory<byte> bytes) => new MidiScoreReader(bytes).Read();

    private Score Read()
    {
        foreach (MidiFileEvent found in _events.Read())
        {
            double beat = found.Tick / _events.TicksPerBeat;
            if (found.Status == MidiFileEvent.MetaStatus)
            {
                ScoreBuilder.CheckNoteCount(++_markCount);
                ReadMeta(found, beat);
            }
            else if (found.Command is NoteOn or NoteOff && found.Channel != DrumChannel)
            {
                ReadNote(found, beat);
            }
        }

        if (_events.IsDamaged)
        {
            _builder.Warn("The MIDI file is cut off or damaged; what could be read was kept.");
        }

        _text.Decode();
        _text.AttachLyrics(_parts.Values);
        _builder.Title = _text.Title;
        foreach ((int part, List<WrittenNote> notes) in _parts)
        {
            _builder.NamePart(part, NameOf(part));
            notes.ForEach(note => _builder.AddNote(part, note));
        }

        return _builder.Build();
    }

    private void ReadMeta(MidiFileEvent meta, double beat)
    {
        switch (meta.Data.Span)
        {
            case [var high, var middle, var low] when meta.Kind == TempoKind && _events.HasBeats:
                _builder.SetTempo(beat, 60e6 / ((high << 16) | (middle << 8) | low));
                break;
            case [var count, < 8 and var power, ..] when meta.Kind == MeterKind && Meter.Of(count, 1 << power) is { } meter:
                _builder.SetMeter(beat, meter);
                break;
            case [var sharps, var mode] when meta.Kind == KeyKind:
                _builder.SetKey(beat, KeySignature.ToKey((sbyte)sharps, isMinor: mode == 1));
                break;
            default:
                _text.Add(meta, beat);
                break;
        }
    }

    private void ReadNote(MidiFileEvent message, double beat)
    {
        (int Part, int Midi) key = ((message.Track * Channels) + message.Channel, message.Kind & 0x7F);
        if (message.Command == NoteOn && message.Data.Span[0] > 0)
        {
            ScoreBuilder.CheckNoteCount(++_markCount);
            _parts.TryAdd(key.Part, []);
            ScoreBuilder.CheckPartCount(_parts.Count);

            // A note that is never released keeps this length of one beat.
            int velocity = int.Min(message.Data.Span[0], sbyte.MaxValue);
            _parts[key.Part].Add(new WrittenNote(beat, 1, new Pitch(key.Midi)) { Velocity = velocity });
            _sounding.TryAdd(key, []);
            _sounding[key].Enqueue(_parts[key.Part].Count - 1);
        }
        else if (_sounding.TryGetValue(key, out Queue<int>? started) && started.TryDequeue(out int index))
        {
            WrittenNote note = _parts[key.Part][index];
            _parts[key.Part][index] = note with { Beats = beat - note.StartBeat };
        }
    }

    private string? NameOf(int part)
    {
        (int track, int channel) = Math.DivRem(part, Channels);
        if (_parts.Keys.Count(other => other / Channels == track) == 1)
        {
            // The name of the first track is the title of a file that has no other.
            return _parts.Count == 1 && track == 0 ? null : _text.TrackName(track);
        }

        return track > 0 && _text.TrackName(track) is { } name ? $"{name}, channel {channel + 1}" : $"Channel {channel + 1}";
    }
}
