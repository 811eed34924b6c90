using System.Globalization;
using System.Text.RegularExpressions;

namespace Solfa.Training;

/// <summary>One of the corpus's single notes, whose file name starts with its MIDI number, as in m60-.</summary>
internal sealed record NoteFile(int Key, string AudioPath)
{
    /// <summary>Those whose names go on with a pattern.</summary>
    public static IEnumerable<NoteFile> Matching(IEnumerable<CorpusRow> rows, string pattern) =>
        from row in rows
        let name = Regex.Match(Path.GetFileName(row.AudioPath), $@"^m(\d+)-(?:{pattern})")
        where name.Success
        select new NoteFile(int.Parse(name.Groups[1].ValueSpan, CultureInfo.InvariantCulture), row.AudioPath);
}
