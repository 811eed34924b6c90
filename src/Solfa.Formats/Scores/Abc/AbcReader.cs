using System.Text.RegularExpressions;

namespace Solfa.Formats;

/// <summary>Reads the first tune of a text in ABC notation.</summary>
internal sealed partial class AbcReader
{
    private const int MaxVoices = 64;

    private readonly WrittenMusic _music;
    private readonly OrderedDictionary<string, AbcVoice> _voices = [];

    // The standard's own shorthands, of which only the coda and the segno change what is played.
    private readonly Dictionary<char, string> _symbols =
        "~HJLMOPRSTuv".ToDictionary(letter => letter, letter => letter switch { 'O' => "coda", 'S' => "segno", _ => "" });

    private readonly HashSet<char> _userSymbols = [];

    // The header may give its tempo before the unit length that it counts in.
    private string? _headerTempo;
    private readonly Dictionary<char, int> _sectionStarts = [];
    private string? _sectionOrder;
    private AbcStyle _header = new();
    private AbcVoice? _voice;
    private bool _isInBody, _followsEmptyLine, _continuesLine;

    private AbcReader(ScoreBuilder builder) => _music = new WrittenMusic(builder);

    private AbcVoice Voice => _voice ??= VoiceNamed(_voices.Count > 0 ? _voices.GetAt(0).Key : "1");

    private WrittenBar Bar => _isInBody ? Voice.Bar : _music[0];

    private AbcStyle Style => _isInBody ? Voice.Style : _header;

    public static bool Matches(string text) => KeyLine().IsMatch(text);

    public static Score Read(string text, ScoreBuilder builder)
    {
        var reader = new AbcReader(builder);
        foreach (AbcLine line in AbcLines.Of(text))
        {
            if (reader._isInBody && line.Field is 'X' or 'x')
            {
                builder.Warn(
                    $"The file holds several tunes; only the first of {Math.Max(2, AbcBook.CountTunes(text))} was read.");
                break;
            }

            try
            {
                reader.ReadLine(line);
            }
            catch (FormatException error)
            {
                throw AbcLines.Invalid(line.Number, error.Message);
            }
        }

        return reader._music.Perform(reader.Sections());
    }

    [GeneratedRegex(@"^[\t\p{Zs}]*K[\t\p{Zs}]?:", RegexOptions.IgnoreCase | RegexOptions.Multiline)]
    private static partial Regex KeyLine();

    private static FormatException NotA(string what, string value) => new($"'{Quotation.Of(value)}' is not {what}");

    /// <summary>The stretches of bars to play: those that the header's P: lists, after any opening, or else all.</summary>
    private IEnumerable<Range> Sections()
    {
        if (_sectionOrder is null || !_sectionOrder.All(_sectionStarts.ContainsKey))
        {
            return [Range.All];
        }

        int[] starts = [.. _sectionStarts.Values.Order()];
        return _sectionOrder.Select(name => SectionFrom(_sectionStarts[name])).Prepend(..starts[0]);

        Range SectionFrom(int start) => start < starts[^1] ? start..starts.First(next => next > start) : start..;
    }

    private void ReadLine(AbcLine line)
    {
        if (line.Field is { } name)
        {
            ReadField(name, line.Text);
        }
        else if (line.Text.Length == 0)
        {
            _followsEmptyLine = _isInBody;
        }
        else if (_isInBody && (!_followsEmptyLine || IsMusic(line.Text)))
        {
            ReadMusic(line.Text);
        }
    }

    /// <summary>An empty line should end the tune and leave free text, but people space their music out.</summary>
    private bool IsMusic(string line) => line.Contains('|', StringComparison.Ordinal)
        && !AbcToken.IsProse(string.Concat(line.Where(letter => !_userSymbols.Contains(letter))));

    private void ReadMusic(string line)
    {
        bool startsLine = !_continuesLine;
        foreach (AbcToken token in AbcToken.Split(line, _symbols))
        {
            if (token.Kind == AbcTokenKind.Field)
            {
                ReadField(token.Text[1], token.Text[3..^1].Trim());
                continue;
            }

            // Not before now, since the line may open by choosing its voice.
            if (startsLine)
            {
                Voice.Lyrics.StartLine();
                startsLine = false;
            }

            if (token.Kind == AbcTokenKind.Symbol)
            {
                Voice.Decorate(_symbols[token.Text[0]]);
            }

            Voice.Read(token);
        }

        _continuesLine = line.EndsWith('\\');
    }

    private void ReadField(char name, string value)
    {
        switch (char.ToUpperInvariant(name))
        {
            case 'T':
                _music.Builder.Title ??= AbcText.Decode(value);
                break;

            // With an equals sign it is a macro.
            case 'M' when !value.Contains('=', StringComparison.Ordinal):
                SetMeter(AbcFields.Meter(value) ?? throw NotA("a metre such as 3/4", value));
                break;
            case 'L':
                double unit = AbcFields.Length(value) ?? throw NotA("a note length such as 1/8", value);
                Restyle(style => style with { StatedUnitBeats = unit });
                break;
            case 'Q':
                SetTempo(value);
                break;
            case 'R':
                Bar.IsSwung = SwingMarks.Read(value) ?? Bar.IsSwung;
                break;
            case 'I' when value.Split(' ', StringSplitOptions.RemoveEmptyEntries) is ["propagate-accidentals", var word, ..]
                && Enum.TryParse(word, ignoreCase: true, out AccidentalReach reach):
                Restyle(style => style with { Accidentals = reach });
                break;
            case 'K':
                SetKey(value);
                break;
            case 'V':
                SelectVoice(value);
                break;
            case 'P' when !_isInBody:
                _sectionOrder = AbcFields.PartOrder(value);
                break;
            case 'P' when _sectionOrder is not null && value.Length == 1:
                _sectionStarts.TryAdd(value[0], Voice.StartSection());
                Bar.RehearsalMark = value;
                break;
            case 'P' when value.Length > 0:
                Bar.RehearsalMark = AbcText.Decode(value);
                break;
            case 'U' when value.Length > 0:
                _symbols[value[0]] = value[1..].Trim(' ', '=', '!', '+');
                _userSymbols.Add(value[0]);
                break;
            case 'W' when _isInBody && name == 'w':
                Voice.Lyrics.AddVerse(value);
                _continuesLine = false;
                break;
        }
    }

    private void SetTempo(string value)
    {
        Bar.IsSwung = SwingMarks.Read(value) ?? Bar.IsSwung;
        if (AbcFields.WithoutWords(value) is { Length: > 0 } mark)
        {
            double tempo = AbcFields.Tempo(mark, Style.UnitBeats) ?? throw NotA("a tempo such as 1/4=90", value);
            Bar.Tempos.Add(new TempoChange(_isInBody ? Voice.Beat : 0, tempo));
            _headerTempo = _isInBody ? null : mark;
        }
    }

    /// <summary>Only the header's metre decides the length of a bare letter.</summary>
    private void SetMeter(Meter meter)
    {
        Bar.Meter = meter;
        Restyle(style => style with { Meter = meter, StatedUnitBeats = _isInBody ? style.UnitBeats : style.StatedUnitBeats });
    }

    /// <summary>The first key ends the header.</summary>
    private void SetKey(string value)
    {
        if (!_isInBody && _headerTempo is not null)
        {
            SetTempo(_headerTempo);
        }

        AbcStyle before = Style;
        AbcKey key = AbcKey.Parse(value, before.Key) ?? throw NotA("a key such as G, Bb or F#m", value);
        Bar.Key = KeySignature.Sounding(key.Key, before.WithSettings(value).Semitones);
        Restyle(style => style.WithSettings(value) with { Key = key });
        _isInBody = true;
    }

    /// <summary>The header styles every voice, and a later field only the one that it stands in.</summary>
    private void Restyle(Func<AbcStyle, AbcStyle> change)
    {
        _header = _isInBody ? _header : change(_header);
        foreach (AbcVoice voice in _isInBody ? [Voice] : _voices.Values.ToArray())
        {
            voice.Style = change(voice.Style);
        }
    }

    private void SelectVoice(string value)
    {
        string id = value.Split(' ')[0];
        AbcVoice voice = VoiceNamed(id);
        voice.Style = voice.Style.WithSettings(value[id.Length..]);
        if ((AbcFields.Setting(value, "name") ?? AbcFields.Setting(value, "nm")) is { } name)
        {
            _music.Builder.NamePart(_voices.IndexOf(id), AbcText.Decode(name));
        }

        _voice = _isInBody ? voice : null;
    }

    private AbcVoice VoiceNamed(string id)
    {
        if (_voices.TryGetValue(id, out AbcVoice? voice))
        {
            return voice;
        }

        if (_voices.Count == MaxVoices)
        {
            throw new FormatException($"there are more than {MaxVoices} voices");
        }

        _music.Builder.NamePart(_voices.Count, id.All(char.IsAsciiDigit) ? null : id);
        return _voices[id] = new AbcVoice(_music, _voices.Count) { Style = _header };
    }
}
