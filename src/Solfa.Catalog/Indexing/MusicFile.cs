using System.Globalization;
using System.IO.Hashing;
using System.Text;
using Solfa.Formats;

namespace Solfa.Catalog;

/// <summary>A file as the file system describes it.</summary>
/// <param name="Path">Its full path.</param>
/// <param name="Size">Its length in bytes.</param>
/// <param name="Modified">When it was last written, in microseconds since 1970.</param>
/// <param name="Volume">Where the drive that holds it is mounted.</param>
internal sealed record MusicFile(string Path, long Size, long Modified, string Volume)
{
    /// <summary>The tracks that a cue sheet splits it into; none if it is one track.</summary>
    public IReadOnlyList<CueTrack> Cue { get; init; } = [];

    /// <summary>How much of the path names folders above the library, which searches ignore.</summary>
    public int LengthAboveLibrary { get; init; }

    /// <summary>Where each track after the first starts, in seconds.</summary>
    public double[] Cuts => [.. Cue.Skip(1).Select(track => track.StartSeconds)];

    public string CutsText => string.Join(',', Cuts.Select(seconds => seconds.ToString(CultureInfo.InvariantCulture)));

    /// <summary>Changes with all that its rows' names depend on, besides its content.</summary>
    public string Naming => Cue.Count == 0 ? $"{LengthAboveLibrary}" : $"{LengthAboveLibrary}:{HashOfCueTags:x}";

    private ulong HashOfCueTags => XxHash3.HashToUInt64(Encoding.UTF8.GetBytes(string.Concat(Cue.Select(track => track.Tags))));

    /// <summary>The tags of a row: those of the file or, for a part from 1, the cue sheet's with the album's.</summary>
    public AudioTags TagsOf(int part, AudioTags own) => part == 0
        ? own
        : Cue[part - 1].Tags.Or(new AudioTags { Artist = own.Artist, Album = own.Album, Year = own.Year, Genre = own.Genre });

    /// <summary>Null if they cannot be read now.</summary>
    public AudioTags? TryReadTags()
    {
        try
        {
            return TagFile.Read(Path);
        }
        catch (SolfaException)
        {
            return null;
        }
    }

    /// <summary>Describes a file, or the one that it links to. Null if there is none.</summary>
    public static MusicFile? Of(FileInfo file, string volume = "")
    {
        FileInfo content = file.Exists && file.Attributes.HasFlag(FileAttributes.ReparsePoint)
            ? new FileInfo(RealPath.Of(file.FullName))
            : file;
        return content.Exists
            ? new MusicFile(file.FullName, content.Length, Microseconds(content.LastWriteTimeUtc), volume)
            : null;
    }

    private static long Microseconds(DateTime time) => (time - DateTime.UnixEpoch).Ticks / TimeSpan.TicksPerMicrosecond;
}
