using System.Text.RegularExpressions;

namespace Solfa.Formats;

/// <summary>
/// Sets the words of ABC's w: lines, one verse a line, under the line of music above them. Since version 2.1 they may instead
/// cover all the lines that have no words yet; that reading is taken when they are too many for one.
/// </summary>
internal sealed partial class AbcLyrics
{
    private readonly List<(BarNote Note, int Bar)> _notes = [];
    private int _lineStart, _verse;

    public void StartLine()
    {
        if (_verse > 0)
        {
            _notes.Clear();
            _verse = 0;
        }

        _lineStart = _notes.Count;
    }

    public void AddNote(BarNote note, int barIndex) => _notes.Add((note, barIndex));

    public void AddVerse(string words)
    {
        string[] pieces = [.. Piece().Matches(AbcText.Decode(words)).Select(match => match.Value)];
        if (++_verse == 1 && pieces.Count(piece => piece != "|") > _notes.Count - _lineStart)
        {
            _lineStart = 0;
        }

        // Later verses could never be sung.
        int next = _verse <= WrittenBar.MaxPasses ? _lineStart : _notes.Count;
        if (next < _notes.Count)
        {
            _notes[next].Note.Note = _notes[next].Note.Note with { StartsLine = true };
        }

        foreach (string piece in pieces.TakeWhile(_ => next < _notes.Count))
        {
            if (piece is not ("|" or "_" or "*" or "-"))
            {
                _notes[next].Note.SetLyric(_verse, piece.Replace('~', ' ').Replace("\\", "", StringComparison.Ordinal));
            }

            next = piece == "|" ? StartOfBar(next) : next + 1;
        }
    }

    /// <summary>A syllable with its hyphen, or a sign that passes over notes.</summary>
    [GeneratedRegex(@"(?:\\-|[^\s_*|-])+-?|[_*|-]")]
    private static partial Regex Piece();

    /// <summary>The first note from an index on that opens a bar.</summary>
    private int StartOfBar(int index)
    {
        while (index > _lineStart && index < _notes.Count && _notes[index].Bar == _notes[index - 1].Bar)
        {
            index++;
        }

        return index;
    }
}
