using System.Text.RegularExpressions;

namespace Solfa.Formats;

/// <summary>Reads the first tune of a text in ABC notation.</summary>
internal sealed partial class AbcReader
{
    private const int MaxVoices = 64;
    private const int MaxLineLength = 10_000;

    private readonly WrittenMusic _music = new();
    private readonly OrderedDictionary<string, AbcVoice> _voices = [];
    private AbcStyle _header = new();
    private AbcVoice? _voice;
    private bool _isInBody, _followsEmptyLine;

    private AbcVoice Voice => _voice ??= VoiceNamed(_voices.Count > 0 ? _voices.GetAt(0).Key : "1");

    public static bool Matches(string text) => KeyLine().IsMatch(text);

    public static Score Read(string text)
    {
        var reader = new AbcReader();
        int number = 0;
        foreach (ReadOnlySpan<char> line in text.AsSpan().EnumerateLines())
        {
            number++;
            if (reader._isInBody && line.TrimStart() is ['X' or 'x', ':', not '|', ..])
            {
                break;
            }

            try
            {
                reader.ReadLine(line.Length <= MaxLineLength ? $"{line.Trim()}" : throw new FormatException("it is too long"));
            }
            catch (FormatException error)
            {
                throw new SolfaException($"Line {number} is not ABC notation: {error.Message}.", error);
            }
        }

        return reader._music.Perform();
    }

    [GeneratedRegex(@"^[ \t]*K[ \t]?:", RegexOptions.IgnoreCase | RegexOptions.Multiline)]
    private static partial Regex KeyLine();

    // "A:|" is a note and a repeat sign, not a field.
    [GeneratedRegex(@"^([A-Za-z]) ?:(?![|:])(.*)$")]
    private static partial Regex FieldLine();

    [GeneratedRegex(@"(?<!\\)%.*")]
    private static partial Regex Comment();

    private static FormatException NotA(string what, string value) => new($"'{value[..Math.Min(value.Length, 40)]}' is not {what}");

    private void ReadLine(string whole)
    {
        string line = Comment().Replace(whole, "");
        if (FieldLine().Match(line) is { Success: true } field)
        {
            ReadField(field.Groups[1].Value[0], field.Groups[2].Value.Trim());
        }
        else if (whole.Length == 0)
        {
            _followsEmptyLine = _isInBody;
        }
        else if (_isInBody && line.Length > 0 && (!_followsEmptyLine || line.Contains('|', StringComparison.Ordinal)))
        {
            // An empty line should end the tune, but people space their music out. Without bar lines, what follows is prose.
            ReadMusic(line);
        }
    }

    private void ReadMusic(string line)
    {
        Voice.Lyrics.StartLine();
        foreach (AbcToken token in AbcToken.Split(line))
        {
            if (token.Kind == AbcTokenKind.Field)
            {
                ReadField(token.Text[1], token.Text[3..^1].Trim());
            }
            else
            {
                Voice.Read(token);
            }
        }
    }

    private void ReadField(char name, string value)
    {
        WrittenBar bar = _isInBody ? Voice.Bar : _music[0];
        switch (char.ToUpperInvariant(name))
        {
            case 'T':
                _music.Builder.Title ??= value;
                break;
            case 'M' when !value.Contains('=', StringComparison.Ordinal):
                Meter meter = bar.Meter = AbcFields.Meter(value) ?? throw NotA("a metre such as 3/4", value);
                Restyle(style =>
                    style with { Meter = meter, StatedUnitBeats = _isInBody ? style.UnitBeats : style.StatedUnitBeats });
                break;
            case 'L':
                double unit = AbcFields.Length(value) ?? throw NotA("a note length such as 1/8", value);
                Restyle(style => style with { StatedUnitBeats = unit });
                break;
            case 'Q':
                double tempo = AbcFields.Tempo(value) ?? throw NotA("a tempo such as 1/4=90", value);
                bar.Tempos.Add(new TempoChange(_isInBody ? Voice.Beat : 0, tempo));
                break;
            case 'K':
                (Key key, string accidentals) = AbcFields.Key(value) ?? throw NotA("a key such as G, Bb or F#m", value);
                bar.Key = key;
                Restyle(style => style.WithSettings(value) with { Key = key, KeyAccidentals = accidentals });
                _isInBody = true;
                break;
            case 'V':
                SelectVoice(value);
                break;
            case 'W' when _isInBody && name == 'w':
                Voice.Lyrics.AddVerse(value);
                break;
        }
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
        voice.Style = voice.Style.WithSettings(value);
        if ((AbcFields.Setting(value, "name") ?? AbcFields.Setting(value, "nm")) is { } name)
        {
            _music.Builder.NamePart(_voices.IndexOf(id), name);
        }

        _voice = _isInBody ? voice : null;
        voice.Lyrics.StartLine();
    }

    private AbcVoice VoiceNamed(string id)
    {
        if (!_voices.TryGetValue(id, out AbcVoice? voice))
        {
            _music.Builder.NamePart(_voices.Count, id.All(char.IsAsciiDigit) ? null : id);
            _voices[id] = voice = _voices.Count < MaxVoices
                ? new AbcVoice(_music, _voices.Count) { Style = _header }
                : throw new FormatException($"there are more than {MaxVoices} voices");
        }

        return voice;
    }
}
