using System.Security.Cryptography;

namespace Solfa.Studio;

/// <summary>
/// The songs of a data folder, each in a folder of its own. A song comes and goes by one rename, so a kill leaves it whole or
/// not there.
/// </summary>
internal sealed class SongStore(string dataFolder)
{
    private const int IdLength = 12;
    private const string UnfinishedPrefix = ".unfinished-";

    // Another studio may be at work on a younger one.
    private static readonly TimeSpan AbandonedAfter = TimeSpan.FromHours(1);

    private readonly Lock _changing = new();
    private KeptSong? _lastRead;

    public string Location { get; } = Path.GetFullPath(Path.Combine(dataFolder, "songs"));

    /// <summary>The last used first.</summary>
    public IEnumerable<SongFolder> All => Directory.Exists(Location)
        ? Directory.EnumerateDirectories(Location).Select(path => new SongFolder(path)).Where(IsSong)
            .OrderByDescending(folder => folder.LastUsedUtc)
        : [];

    public SongFolder Find(string id) => IsId(id) && new SongFolder(Path.Combine(Location, id)) is var folder && IsSong(folder)
        ? folder
        : throw Refusal.NotFound("That song is not here: it may have been deleted.");

    public KeptSong Read(string id)
    {
        lock (_changing)
        {
            return _lastRead = Find(id).Read(_lastRead);
        }
    }

    /// <summary>
    /// Changes a song and gives it as it then is, or gives null if it is no longer at the revision that is given.
    /// </summary>
    public KeptSong? Change(string id, string? revision, Func<KeptSong, KeptSong> change)
    {
        lock (_changing)
        {
            KeptSong before = Read(id);
            if (revision is not null && revision != before.Revision)
            {
                return null;
            }

            // What cannot be shown must not be kept, or the song would never open again.
            KeptSong after = change(before);
            _ = after.Shown.Score;
            if (after.Song != before.Song)
            {
                before.Folder.Write(after.Song);
            }

            if (after.Practice != before.Practice)
            {
                before.Folder.Write(after.Practice);
            }

            return Read(id);
        }
    }

    /// <summary>Makes a new song's folder, which nobody sees until it has been filled.</summary>
    public SongFolder Add(Action<SongFolder> fill)
    {
        string id = RandomNumberGenerator.GetHexString(IdLength, lowercase: true);
        var unfinished = new SongFolder(Directory.CreateDirectory(Path.Combine(Location, UnfinishedPrefix + id)).FullName);
        try
        {
            ClearAbandoned();
            fill(unfinished);
            Directory.Move(unfinished.Location, Path.Combine(Location, id));
            return Find(id);
        }
        catch
        {
            Directory.Delete(unfinished.Location, recursive: true);
            throw;
        }
    }

    /// <summary>A song that another tab has deleted already is as good as deleted.</summary>
    public void Delete(string id)
    {
        lock (_changing)
        {
            if (All.FirstOrDefault(folder => folder.Id == id) is { } found)
            {
                string doomed = Path.Combine(Location, UnfinishedPrefix + id);
                Directory.Move(found.Location, doomed);
                Directory.Delete(doomed, recursive: true);
            }
        }
    }

    private static bool IsId(string id) => id.Length == IdLength && id.All(char.IsAsciiHexDigitLower);

    private static bool IsSong(SongFolder folder) => IsId(folder.Id) && File.Exists(folder[SongFolder.SongName]);

    private void ClearAbandoned()
    {
        foreach (DirectoryInfo folder in new DirectoryInfo(Location).GetDirectories($"{UnfinishedPrefix}*"))
        {
            if (DateTime.UtcNow - folder.LastWriteTimeUtc > AbandonedAfter)
            {
                folder.Delete(recursive: true);
            }
        }
    }
}
