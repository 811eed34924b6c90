using System.Text.RegularExpressions;

namespace Solfa.Formats;

/// <summary>Sets the words of ABC's w: lines under the line of music above them, one verse a line.</summary>
internal sealed partial class AbcLyrics
{
    private readonly List<(BarNote Note, int Bar)> _notes = [];
    private int _verse;

    public void StartLine()
    {
        _notes.Clear();
        _verse = 0;
    }

    public void AddNote(BarNote note, int barIndex) => _notes.Add((note, barIndex));

    public void AddVerse(string words)
    {
        int next = 0;
        _verse++;
        foreach (string piece in Piece().Matches(words).Select(match => match.Value).TakeWhile(_ => next < _notes.Count))
        {
            if (piece == "|")
            {
                while (next > 0 && next < _notes.Count && _notes[next].Bar == _notes[next - 1].Bar)
                {
                    next++;
                }
            }
            else if (piece is "_" or "*" or "-")
            {
                next++;
            }
            else
            {
                _notes[next++].Note.SetLyric(_verse, piece.Replace('~', ' ').Replace("\\", "", StringComparison.Ordinal));
            }
        }
    }

    /// <summary>A syllable with its hyphen, or a sign that passes over notes.</summary>
    [GeneratedRegex(@"(?:\\-|[^\s_*|-])+-?|[_*|-]")]
    private static partial Regex Piece();
}
