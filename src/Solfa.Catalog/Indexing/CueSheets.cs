using Solfa.Formats;

namespace Solfa.Catalog;

/// <summary>Pairs the cue sheets of a folder with its recordings.</summary>
internal static class CueSheets
{
    public static bool IsSheet(string name) => name.EndsWith(".cue", StringComparison.OrdinalIgnoreCase);

    /// <summary>The tracks of each recording that holds several, by its name. Of two sheets for one, the first counts.</summary>
    public static Dictionary<string, CueTrack[]> Read(IEnumerable<FileInfo> sheets, string[] recordings, Action<string> warn)
    {
        Dictionary<string, CueTrack[]> tracksOf = [];
        foreach (FileInfo sheet in sheets.Where(sheet => !InputFile.IsSpecial(sheet.FullName)))
        {
            try
            {
                IGrouping<string, CueTrack>[] files =
                    [.. CueSheet.Parse(TextFile.Read(sheet.FullName)).GroupBy(track => track.File)];
                foreach (IGrouping<string, CueTrack> tracks in files.Where(tracks => tracks.Count() > 1))
                {
                    string name = Match(tracks.Key, recordings) ?? (files.Length == 1 ? Match(sheet.Name, recordings) : null)
                        ?? throw new SolfaException($"Its recording, {Quotation.Of(tracks.Key)}, is not beside it.");
                    tracksOf.TryAdd(name, [.. tracks.OrderBy(track => track.StartSeconds)]);
                }
            }
            catch (SolfaException error)
            {
                warn($"The cue sheet {sheet.FullName} was not used. {error.Message}");
            }
        }

        return tracksOf;
    }

    /// <summary>
    /// A sheet often names the WAV that was ripped, and not the FLAC that it became; or is itself album.flac.cue.
    /// </summary>
    private static string? Match(string named, string[] recordings)
    {
        string name = TypedText.Fold(named.Split('/', '\\')[^1]), stem = Path.GetFileNameWithoutExtension(name);
        return Array.Find(recordings, recording => recording == named)
            ?? Array.Find(recordings, recording => TypedText.Fold(recording) is var folded && (folded == name || folded == stem))
            ?? Array.Find(recordings, recording => Path.GetFileNameWithoutExtension(TypedText.Fold(recording)) == stem);
    }
}
