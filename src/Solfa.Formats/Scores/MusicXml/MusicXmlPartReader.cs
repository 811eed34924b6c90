using System.Xml.Linq;

namespace Solfa.Formats;

/// <summary>Reads the measures of one MusicXML part. Grace, cue and unpitched notes are left out.</summary>
internal sealed class MusicXmlPartReader
{
    private const int MaxVoices = 64;

    private readonly WrittenMusic _music;
    private readonly int _firstVoice;
    private readonly List<string> _voices = [];
    private double _divisions = 1, _beat, _chordBeat, _tempo = TempoMap.DefaultBeatsPerMinute;
    private (int Semitones, int Fifths) _transposition;
    private Meter _meter = Meter.Common;
    private int _barIndex, _endings;
    private string _voice = "1";
    private bool _closesEnding;

    private MusicXmlPartReader(WrittenMusic music, int firstVoice) => (_music, _firstVoice) = (music, firstVoice);

    private WrittenBar Bar => _music[_barIndex];

    /// <summary>Adds each voice as a part, numbered on from the first, and gives the voices' labels.</summary>
    public static List<string> Read(IEnumerable<XElement> measures, WrittenMusic music, int firstVoice)
    {
        var reader = new MusicXmlPartReader(music, firstVoice);
        foreach (XElement measure in measures)
        {
            reader.ReadMeasure(measure);
            reader._barIndex++;
        }

        return reader._voices;
    }

    private void ReadMeasure(XElement measure)
    {
        (_beat, _chordBeat, _closesEnding) = (0, 0, false);
        Bar.Number ??= Numbers.Integer(measure.Word("number"));
        foreach (XElement element in measure.Elements())
        {
            ReadElement(element);
            Bar.Beats = Math.Max(Bar.Beats, _beat);
        }

        // A measure is as long as its content, which makes pickups right. An empty one is a full rest.
        Bar.Beats = Bar.Beats > 0 ? Bar.Beats : _meter.BarBeats;
        Bar.Endings |= _endings;
        _endings = _closesEnding ? 0 : _endings;
    }

    private void ReadElement(XElement element)
    {
        switch (element.Name.LocalName)
        {
            case "note" when element.Element("grace") is null:
                ReadNote(element);
                break;
            case "backup":
                _beat = Math.Max(0, _beat - BeatsOf(element));
                break;
            case "forward":
                _beat += BeatsOf(element);
                break;
            case "attributes":
                ReadAttributes(element);
                break;
            case "direction" or "sound":
                ReadDirection(element);
                break;
            case "harmony" when MusicXmlChords.TryRead(element, out Chord? chord):
                Bar.Chords.TryAdd(BeatOf(element.Element("offset")), ChordSymbols.Moved(chord, _transposition.Fifths));
                break;
            case "barline":
                ReadBarLine(element);
                break;
        }
    }

    private double BeatsOf(XElement element) => Math.Max(0, element.Number("duration") ?? 0) / _divisions;

    private double BeatOf(XElement? offset) => Math.Max(0, _beat + ((Numbers.Real(offset?.Value) ?? 0) / _divisions));

    private void ReadAttributes(XElement attributes)
    {
        _divisions = attributes.Number("divisions") is > 0 and double divisions ? divisions : _divisions;
        if (attributes.Element("transpose") is { } transpose)
        {
            double semitones = Math.Round(transpose.Number("chromatic") ?? 0);
            double steps = Math.Round(transpose.Number("diatonic") ?? semitones * 7 / 12);
            double octaves = transpose.Number("octave-change") ?? 0;
            _transposition = ((int)(semitones + (12 * octaves)), (int)((7 * semitones) - (12 * steps)));
        }

        if (attributes.Element("time") is { } time && MusicXmlMarks.MeterOf(time) is { } meter)
        {
            _meter = Bar.Meter ??= meter;
        }

        if (attributes.Element("key") is { } key && key.Number("fifths") is { } fifths)
        {
            bool isMinor = key.Element("mode")?.Value.Trim().ToLowerInvariant() is "minor" or "aeolian";
            Bar.Key ??= KeySignature.ToKey(((int)fifths + _transposition.Fifths) % 24, isMinor);
        }
    }

    private void ReadDirection(XElement direction)
    {
        XElement? sound = direction.DescendantsAndSelf("sound").FirstOrDefault();
        XElement? metronome = direction.Descendants("metronome").FirstOrDefault();
        Bar.IsSwung = MusicXmlMarks.SwingOf(direction) ?? Bar.IsSwung;
        Bar.RehearsalMark ??= direction.Descendants("rehearsal")
            .FirstOrDefault(mark => !string.IsNullOrWhiteSpace(mark.Value))?.Value;
        if (sound is not null)
        {
            ReadJumps(sound, Bar);
        }

        double? marked = metronome is null ? null : MusicXmlMarks.TempoOf(metronome, _tempo);
        if ((Numbers.Real(sound?.Word("tempo")) ?? marked) is > 0 and double tempo)
        {
            // A direction's offset moves only its print, unless it says otherwise.
            XElement? offset =
                sound?.Element("offset") ?? direction.Elements("offset").FirstOrDefault(shift => shift.Word("sound") == "yes");
            Bar.Tempos.Add(new TempoChange(BeatOf(offset), _tempo = tempo));
        }
    }

    private static void ReadJumps(XElement element, WrittenBar bar)
    {
        foreach ((BarSigns sign, string name) in MusicXmlMarks.JumpsOf(element))
        {
            bar.Signs |= sign;
            bar.SignNames[sign] = name;
            bar.JumpTimes |= MusicXmlMarks.TimesOf(element);
        }
    }

    private void ReadBarLine(XElement barLine)
    {
        bool isOnLeft = barLine.Word("location") == "left";
        if (MusicXmlMarks.JumpsOf(barLine).Any())
        {
            ReadJumps(barLine, _music[_barIndex + (isOnLeft || _beat == 0 ? 0 : 1)]);
        }

        if (barLine.Element("repeat") is { } repeat)
        {
            bool isStart = repeat.Word("direction") == "forward";

            // Either sign may be written on the far side of its bar line.
            int barsAhead = isStart ? (isOnLeft || _beat == 0 ? 0 : 1) : (isOnLeft ? -1 : 0);
            WrittenBar bar = _music[Math.Max(0, _barIndex + barsAhead)];
            bar.Signs |= isStart ? BarSigns.RepeatStart : BarSigns.RepeatEnd;
            bar.Passes = Numbers.Integer(repeat.Word("times")) ?? bar.Passes;
            bar.RepeatsAfterJump |= repeat.Word("after-jump") == "yes";
        }

        if (barLine.Element("ending") is { } ending)
        {
            _closesEnding = ending.Word("type") != "start";
            _endings = _closesEnding ? _endings : WrittenBar.ParseEndings(ending.Word("number") ?? "");
        }
    }

    private void ReadNote(XElement note)
    {
        double beats = BeatsOf(note);
        if (note.Element("chord") is null)
        {
            (_chordBeat, _beat) = (_beat, _beat + beats);
            _voice = note.Element("voice")?.Value.Trim() ?? "1";
        }

        if (note.Element("pitch") is not { } written || note.Element("cue") is not null)
        {
            return;
        }

        (Pitch pitch, NoteName? spelling) = PitchOf(written);
        int part = _firstVoice + IndexOfVoice(_voice);
        BarNote added = _music.AddNote(_barIndex, part, new WrittenNote(_chordBeat, beats, pitch, spelling));
        added.OnlyPasses = MusicXmlMarks.TimesOf(note);
        added.IsTiedToNext = note.Elements("tie").Concat(note.Elements("notations").Elements("tied"))
            .Any(tie => tie.Word("type") == "start");
        foreach ((int index, XElement lyric) in note.Elements("lyric").Index())
        {
            int times = MusicXmlMarks.TimesOf(lyric);
            IEnumerable<int> verses = Enumerable.Range(1, WrittenBar.MaxPasses).Where(pass => (times & (1 << pass)) != 0);
            foreach (int verse in times == 0 ? [MusicXmlMarks.VerseOf(lyric) ?? index + 1] : verses)
            {
                added.SetLyric(verse, MusicXmlMarks.SyllableOf(lyric));
            }
        }
    }

    private (Pitch Pitch, NoteName? Spelling) PitchOf(XElement written)
    {
        string? step = written.Element("step")?.Value;
        if (!NoteName.TryParse(step, out NoteName letter) || written.Number("octave") is not { } octave)
        {
            throw new SolfaException(
                FailureCause.Damaged, $"A note in measure {_barIndex + 1} has no step from A to G, or no octave.");
        }

        // A fractional alteration is a microtone.
        double alter = written.Number("alter") ?? 0;
        Pitch pitch = Score.CheckPitch(new Pitch(Pitch.Of(letter, (int)octave).Midi + alter + _transposition.Semitones));
        var spelling = NoteName.FromFifths(letter.Fifths + (7 * (int)Math.Floor(alter + 0.5)) + _transposition.Fifths);
        bool fits = spelling.Accidentals is >= -2 and <= 2 && spelling.PitchClass == pitch.NearestMidi % 12;
        return (pitch, fits ? spelling : null);
    }

    private int IndexOfVoice(string label)
    {
        if (!_voices.Contains(label))
        {
            _voices.Add(label);
        }

        return _voices.Count <= MaxVoices
            ? _voices.IndexOf(label)
            : throw SolfaException.OverLimit($"A part has more than {MaxVoices} voices.", MaxVoices, LimitUnit.Items);
    }
}
