namespace Solfa.Formats;

/// <summary>Writes the signs of one ABC voice into bars.</summary>
internal sealed class AbcVoice(WrittenMusic music, int part)
{
    private const int MaxChordNotes = 32;

    private readonly Dictionary<(char Letter, int Octave), int> _barAccidentals = [];
    private readonly List<BarNote> _chord = [];
    private readonly List<NoteName> _chordNames = [];
    private List<NoteName> _tiedFrom = [];
    private (double Factor, int NotesLeft) _tuplet;
    private double _lastBeats, _nextFactor = 1, _otherVoicesBeats;
    private int _barIndex, _endings;
    private bool _isInChord, _isInRepeat;
    private WrittenBar? _afterDoubleBar;

    public required AbcStyle Style { get; set; }

    public AbcLyrics Lyrics { get; } = new();

    public WrittenBar Bar => music[_barIndex];

    /// <summary>The place reached in the bar.</summary>
    public double Beat { get; private set; }

    public void Read(AbcToken token)
    {
        switch (token.Kind)
        {
            case AbcTokenKind.Note:
                ReadNote(token);
                break;
            case AbcTokenKind.Rest:
                ReadRest(token);
                break;
            case AbcTokenKind.ChordStart:
                StartChord();
                _isInChord = true;
                break;
            case AbcTokenKind.ChordEnd when _isInChord && _chord.Count > 0:
                EndChord(_chord[0].Note.Beats, token.Length);
                break;
            case AbcTokenKind.Tie:
                Tie();
                break;
            case AbcTokenKind.BrokenRhythm when Beat > 0:
                double shorter = double.Exp2(-token.Text.Length);
                _nextFactor = token.Text[0] == '>' ? shorter : 2 - shorter;
                Stretch(2 - _nextFactor);
                break;
            case AbcTokenKind.Overlay:
                Beat = 0;
                break;
            case AbcTokenKind.Tuplet:
                StartTuplet(token);
                break;
            case AbcTokenKind.BarLine or AbcTokenKind.Ending:
                ReadBarLine(token.Kind == AbcTokenKind.BarLine ? token["BarLine"] : "", token["endings"]);
                break;
            case AbcTokenKind.Decoration:
                Decorate(token.Text[1..^1]);
                break;
            case AbcTokenKind.Quoted:
                ReadQuoted(token.Text[1..^1]);
                break;
        }
    }

    public void Decorate(string name) => Bar.Signs |= SignsOf(name);

    /// <summary>Gives the index of the bar that the next note will open.</summary>
    public int StartSection()
    {
        ReadBarLine("|", "");
        (_endings, _afterDoubleBar) = (0, null);
        return _barIndex;
    }

    private static BarSigns SignsOf(string decoration) => decoration.ToLowerInvariant() switch
    {
        "segno" => BarSigns.Segno,
        "coda" => BarSigns.Coda | BarSigns.ToCoda,
        "dacoda" => BarSigns.ToCoda,
        "fine" => BarSigns.Fine,
        "d.c." or "dacapo" or "d.c.alfine" or "d.c.alcoda" => BarSigns.DaCapo,
        "d.s." or "d.s.alfine" or "d.s.alcoda" => BarSigns.DalSegno,
        _ => BarSigns.None,
    };

    /// <summary>What stands in quotation marks is a chord symbol, or else an annotation.</summary>
    private void ReadQuoted(string text)
    {
        if (ChordSymbols.TryParse(text, out Chord? chord))
        {
            Bar.Chords.TryAdd(Beat, Style.Semitones % 12 == 0 ? chord : chord?.Transpose(Style.Semitones));
        }
        else
        {
            Bar.IsSwung = SwingMarks.Read(text.TrimStart('_')) ?? Bar.IsSwung;
        }
    }

    private void ReadNote(AbcToken token)
    {
        if (!_isInChord)
        {
            StartChord();
        }
        else if (_chord.Count == MaxChordNotes)
        {
            throw new FormatException($"a chord is not closed, or has more than {MaxChordNotes} notes");
        }

        int octave = (char.IsLower(token["letter"][0]) ? 5 : 4) + token["octaves"].Sum(mark => mark == ',' ? -1 : 1);
        NoteName written = Spell(NoteName.Parse(token["letter"]), octave, token["signs"]);
        var pitch = new Pitch(Pitch.Of(written, octave).Midi + Style.Semitones);

        // A transposed note is spelled by the key that it sounds in.
        NoteName? spelling = Style.Semitones % 12 == 0 ? written : null;
        double beats = token.Length * Style.UnitBeats;
        _chord.Add(music.AddNote(_barIndex, part, new WrittenNote(Beat, beats, pitch, spelling)));
        _chordNames.Add(written);
        if (!_isInChord)
        {
            EndChord(beats, 1);
        }
    }

    /// <summary>An accidental lasts to the end of the bar, as far as the style lets it, and a tie carries it further.</summary>
    private NoteName Spell(NoteName letter, int octave, string signs)
    {
        if (signs.Length == 0 && _tiedFrom.FindIndex(name => name.Letter == letter.Letter) is >= 0 and int tied)
        {
            return _tiedFrom[tied];
        }

        (char, int) place = (letter.Letter, Style.Accidentals == AccidentalReach.Octave ? octave : 0);
        int sharps =
            signs.Length > 0 ? AbcKey.SharpsOf(signs) : _barAccidentals.GetValueOrDefault(place, Style.Key.SharpsOn(letter));
        if (signs.Length > 0 && Style.Accidentals != AccidentalReach.Not)
        {
            _barAccidentals[place] = sharps;
        }

        return NoteName.FromFifths(letter.Fifths + (7 * sharps));
    }

    /// <summary>Within a chord a tie is for the last note, and after it for all.</summary>
    private void Tie()
    {
        foreach (BarNote note in _chord.TakeLast(_isInChord ? 1 : _chord.Count))
        {
            note.IsTiedToNext = true;
        }
    }

    /// <summary>A capital letter rests for whole bars.</summary>
    private void ReadRest(AbcToken token)
    {
        bool isWholeBars = char.IsUpper(token.Text[0]);
        for (int bar = 0; bar < (isWholeBars ? token.Length : 1); bar++)
        {
            if (bar > 0)
            {
                ReadBarLine("|", "");
            }

            StartChord();
            EndChord(isWholeBars ? Style.Meter.BarBeats : token.Length * Style.UnitBeats, 1);
        }
    }

    /// <summary>A single note is a chord of one, and a rest a chord of none.</summary>
    private void StartChord()
    {
        _otherVoicesBeats = Beat == 0 ? Bar.Beats : _otherVoicesBeats;
        _tiedFrom = [.. _chordNames.Where((_, index) => _chord[index].IsTiedToNext)];
        _chord.Clear();
        _chordNames.Clear();
    }

    private void EndChord(double beats, double factor)
    {
        _isInChord = false;
        _lastBeats = beats;
        Beat += beats;
        Stretch(factor * _nextFactor * (_tuplet.NotesLeft > 0 ? _tuplet.Factor : 1));
        (_nextFactor, _tuplet.NotesLeft) = (1, _tuplet.NotesLeft - 1);
        Bar.Endings |= _endings;
        if (_chord.Count > 0)
        {
            Lyrics.AddNote(_chord[0], _barIndex);
        }
    }

    /// <summary>Changes the length of the last chord.</summary>
    private void Stretch(double factor)
    {
        _chord.ForEach(note => note.Note = note.Note with { Beats = note.Note.Beats * factor });
        Beat += _lastBeats * (factor - 1);
        _lastBeats *= factor;
        Bar.Beats = Math.Max(_otherVoicesBeats, Beat);
    }

    /// <summary>"(3" puts three notes in the time of two, and "(p:q:r" puts p in the time of q for the next r.</summary>
    private void StartTuplet(AbcToken token)
    {
        int count = Numbers.Integer(token["count"]) ?? 3;
        int usualTime = count switch
        {
            2 or 4 or 8 => 3,
            3 or 6 => 2,
            _ => Style.Meter.IsCompound ? 3 : 2,
        };
        _tuplet = ((double)(Numbers.Integer(token["time"]) ?? usualTime) / count, Numbers.Integer(token["notes"]) ?? count);
    }

    private void ReadBarLine(string line, string endings)
    {
        if (line.Length > 0 && Beat > 0)
        {
            (_barIndex, Beat, _isInChord) = (_barIndex + 1, 0, false);
            _barAccidentals.Clear();
        }

        ReadRepeatSigns(line);

        // An ending lasts until any bar line but the plain one.
        _endings = endings.Length > 0 ? WrittenBar.ParseEndings(endings) : line == "|" ? _endings : 0;
    }

    private void ReadRepeatSigns(string line)
    {
        if (line.StartsWith(':') && _barIndex > 0)
        {
            EndRepeat(colons: line.Contains('|', StringComparison.Ordinal) ? line.Length - line.TrimStart(':').Length : 1);
        }

        if (line.EndsWith(':'))
        {
            Bar.Signs |= BarSigns.RepeatStart;
            _isInRepeat = true;
        }
        else if (line is "||" or "|]" or "[|")
        {
            _afterDoubleBar = Bar;
        }
    }

    /// <summary>
    /// Each colon is one more time through. A repeat that nothing opened goes back to the last double bar line.
    /// </summary>
    private void EndRepeat(int colons)
    {
        WrittenBar last = music[_barIndex - 1];
        last.Signs |= BarSigns.RepeatEnd;
        last.Passes = colons + 1;
        if (!_isInRepeat && _afterDoubleBar is { Endings: 0 } first && first != Bar)
        {
            first.Signs |= BarSigns.RepeatStart;
        }

        (_isInRepeat, _afterDoubleBar) = (false, null);
    }
}
