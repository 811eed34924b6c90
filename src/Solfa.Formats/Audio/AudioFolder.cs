using System.IO.Enumeration;

namespace Solfa.Formats;

/// <summary>The recordings and videos under a folder.</summary>
public sealed class AudioFolder
{
    private readonly List<string> _files = [];

    private AudioFolder()
    {
    }

    /// <summary>Their paths, in name order.</summary>
    public IReadOnlyList<string> Files => _files;

    /// <summary>The other files, pipes and devices among them.</summary>
    public PassedOverFiles PassedOver { get; } = new();

    /// <summary>
    /// Searches by extension. Hidden files, such as the ._ companions that macOS leaves, are skipped. Links to folders are not
    /// followed: they can loop.
    /// </summary>
    public static AudioFolder Search(string folder)
    {
        var found = new AudioFolder();
        var paths = new FileSystemEnumerable<string>(
            folder, (ref entry) => entry.ToSpecifiedFullPath(), new EnumerationOptions { RecurseSubdirectories = true })
        {
            ShouldIncludePredicate = (ref entry) => !entry.IsDirectory,
            ShouldRecursePredicate = (ref entry) => !entry.Attributes.HasFlag(FileAttributes.ReparsePoint),
        };
        foreach (string path in paths)
        {
            if (AudioFile.HasAudioExtension(path) && !InputFile.IsSpecial(path))
            {
                found._files.Add(path);
            }
            else
            {
                found.PassedOver.Add(path);
            }
        }

        found._files.Sort(StringComparer.Ordinal);
        return found;
    }
}
