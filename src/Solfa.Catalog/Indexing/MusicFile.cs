using Solfa.Formats;

namespace Solfa.Catalog;

/// <summary>A file as the file system describes it.</summary>
/// <param name="Path">Its full path.</param>
/// <param name="Size">Its length in bytes.</param>
/// <param name="Modified">When it was last written, in microseconds since 1970.</param>
/// <param name="Volume">Where the drive that holds it is mounted.</param>
internal sealed record MusicFile(string Path, long Size, long Modified, string Volume)
{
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
