using System.IO.Compression;
using System.Xml.Linq;

namespace Solfa.Formats;

/// <summary>Takes the score out of compressed MusicXML. Nothing is written to disk.</summary>
internal static class MxlArchive
{
    private const string ContainerPath = "META-INF/container.xml";

    public static bool Matches(ReadOnlySpan<byte> bytes) => bytes.StartsWith("PK\x03\x04"u8);

    public static byte[] Extract(byte[] bytes)
    {
        try
        {
            using var archive = new ZipArchive(new MemoryStream(bytes), ZipArchiveMode.Read);
            return FindScore(archive) is { } score
                ? Unpack(score)
                : throw new SolfaException(FailureCause.WrongFormat, "The archive holds no MusicXML score.");
        }
        catch (Exception error) when (error is InvalidDataException or IOException or NotSupportedException or ArgumentException)
        {
            throw new SolfaException(FailureCause.Damaged, "The archive is damaged.", error);
        }
    }

    private static ZipArchiveEntry? FindScore(ZipArchive archive)
    {
        if (archive.GetEntry(ContainerPath) is { } list)
        {
            XElement container = SafeXml.Parse(TextFile.Decode(Unpack(list)).Text);
            string? named = container.Descendants("rootfile").FirstOrDefault()?.Attribute("full-path")?.Value;
            if (archive.GetEntry(named ?? "") is { } score)
            {
                return score;
            }
        }

        return archive.Entries.FirstOrDefault(CouldBeScore);
    }

    // macOS packs a hidden companion with each file.
    private static bool CouldBeScore(ZipArchiveEntry entry) =>
        entry.FullName != ContainerPath && !entry.Name.StartsWith('.')
        && Path.GetExtension(entry.Name).ToLowerInvariant() is ".xml" or ".musicxml";

    /// <summary>The limit applies to what comes out, whatever size the archive claims.</summary>
    private static byte[] Unpack(ZipArchiveEntry entry)
    {
        using Stream stream = entry.Open();
        return TextFile.ReadBytes(stream);
    }
}
