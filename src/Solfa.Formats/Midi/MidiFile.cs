using NAudio.Midi;

namespace Solfa.Formats;

/// <summary>Writes Standard MIDI Files, for a sequencer. <see cref="ScoreFile"/> reads them.</summary>
public static class MidiFile
{
    private const int Piano = 0;
    private const int Flute = 73;
    private const int DrumChannel = 10;
    private const int TunedChannels = 15;
    private const int LowestBassKey = 36;
    private const int LowestChordKey = 55;
    private const int ChordVelocity = 64;

    /// <summary>
    /// Writes a track of tempos, metres, keys and markers; one for each part, with its lyrics; and one of block chords, if the
    /// score has chords. Every note sounds at its time in the score, so a guessed score stays in time with its recording: call
    /// <see cref="Score.Quantize"/> first for notes on the grid. The stream is left open.
    /// </summary>
    /// <example>
    /// <code>
    /// using FileStream file = File.Create("tune.mid");
    /// MidiFile.Write(file, score);
    /// </code>
    /// </example>
    public static void Write(Stream stream, Score score, MidiOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(stream);
        ArgumentNullException.ThrowIfNull(score);
        options ??= new MidiOptions();
        Score played = Swing.Play(score);
        ScorePart[] parts =
        [
            .. played.Parts.Where(part => part == played.Part || !options.IsPartOnly)
                .Where(part => part.Notes.Count > 0 || score.Chords.Count == 0),
            .. score.Chords.Count > 0 ? [new ScorePart("Chords", score.Chords.SelectMany(BlockChord))] : Array.Empty<ScorePart>(),
        ];
        var conductor = new MidiConductor(score, options.IsSteady);
        MidiChunks.WriteHeader(stream, tracks: 1 + parts.Length);
        MidiChunks.WriteTrack(stream, conductor.Events());
        foreach ((int index, ScorePart part) in parts.Index())
        {
            int channel = (index % TunedChannels) + 1;
            PitchTrack? contour = part == played.Part ? options.PitchBends : null;
            MidiChunks.WriteTrack(stream, Perform(part, channel < DrumChannel ? channel : channel + 1, conductor, contour));
        }
    }

    private static IEnumerable<ScoreNote> BlockChord(ScoreChord symbol)
    {
        return symbol.Chord is { } chord
            ? chord.Notes.Select(name => AtOrAbove(name, LowestChordKey)).Prepend(AtOrAbove(chord.Bass, LowestBassKey))
            : [];

        ScoreNote AtOrAbove(NoteName name, int key) =>
            new(new Pitch(key + ((name.PitchClass + 12 - (key % 12)) % 12)), name, symbol.StartBeat, symbol.DurationBeats)
            {
                StartSeconds = symbol.StartSeconds,
                EndSeconds = symbol.EndSeconds,
                Velocity = ChordVelocity,
            };
    }

    private static IEnumerable<MidiEvent> Perform(ScorePart part, int channel, MidiConductor conductor, PitchTrack? contour)
    {
        MidiEvent[] setUp =
        [
            MidiChunks.Text(MetaEventType.SequenceTrackName, 0, part.Name),
            new PatchChangeEvent(0, channel, contour is null ? Piano : Flute),
            .. contour is null ? [] : PitchBends.SetRange(channel),
        ];
        IEnumerable<MidiEvent> bends = (contour is null ? [] : PitchBends.Of(part.Line, contour))
            .Select(bend => new PitchWheelChangeEvent(conductor.TickAt(bend.Seconds), channel, bend.Wheel));
        IEnumerable<MidiEvent> ends =
            part.Notes.GroupBy(note => note.Pitch.NearestMidi).SelectMany(Ends).OrderBy(end => end.AbsoluteTime);

        // At one tick, a note ends and the wheel moves before the next note starts.
        return setUp.Concat(MidiChunks.Merge(MidiChunks.Merge(ends, bends), part.Notes.SelectMany(Start)));

        IEnumerable<MidiEvent> Start(ScoreNote note)
        {
            long tick = conductor.TickAt(note.StartSeconds);
            if (note.Lyric is { } syllable)
            {
                // A space ends a word.
                yield return MidiChunks.Text(MetaEventType.Lyric, tick, syllable.EndsWith('-') ? syllable[..^1] : $"{syllable} ");
            }

            yield return new NoteEvent(tick, channel, MidiCommandCode.NoteOn, note.Pitch.NearestMidi, note.Velocity);
        }

        // A key is let go before it is struck again.
        IEnumerable<MidiEvent> Ends(IGrouping<int, ScoreNote> strokes) => strokes.Zip(
            strokes.Skip(1).Select(next => next.StartSeconds).Append(double.MaxValue),
            (note, nextSeconds) => new NoteEvent(
                Math.Max(conductor.TickAt(Math.Min(note.EndSeconds, nextSeconds)), conductor.TickAt(note.StartSeconds) + 1),
                channel, MidiCommandCode.NoteOff, strokes.Key, 0));
    }
}
