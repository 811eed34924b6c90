using System.IO.Compression;

namespace Solfa.Studio;

/// <summary>A song with its recording and practice in one ZIP file, to take to another computer.</summary>
internal static class SongBundle
{
    public static bool Matches(ReadOnlySpan<byte> head) => head.StartsWith("PK\x03\x04"u8);

    public static void Write(Stream stream, SongFolder folder)
    {
        using var zip = new ZipArchive(stream, ZipArchiveMode.Create, leaveOpen: true);
        foreach (string? path in new[] { folder[SongFolder.SongName], folder[SongFolder.PracticeName], folder.RecordingPath })
        {
            if (File.Exists(path))
            {
                CompressionLevel level = path == folder.RecordingPath ? CompressionLevel.NoCompression : CompressionLevel.Optimal;
                zip.CreateEntryFromFile(path, Path.GetFileName(path), level);
            }
        }
    }

    /// <summary>Takes only the three files that a bundle has, under names of our own, and gives the song.</summary>
    public static Song Unpack(Stream stream, SongFolder folder)
    {
        const long MaxPracticeBytes = 1 << 20;
        try
        {
            using var zip = new ZipArchive(stream, ZipArchiveMode.Read, leaveOpen: true);
            using Stream song = (Entry(name => name == SongFolder.SongName)
                ?? throw new SolfaException(FailureCause.WrongFormat, "That ZIP file is not a song exported from Solfa.")).Open();
            if (Entry(name => name == SongFolder.PracticeName) is { Length: <= MaxPracticeBytes } practice)
            {
                practice.ExtractToFile(folder[SongFolder.PracticeName]);
            }

            if (Entry(name => Path.GetFileNameWithoutExtension(name) == SongFolder.RecordingStem) is { } recording)
            {
                Upload.CheckSize(recording.Length);
                using Stream sound = recording.Open();
                AtomicFile.Replace(folder[SongIntake.RecordingName(recording.Name)], sound.CopyTo);
            }

            return SongFile.Read(song);

            ZipArchiveEntry? Entry(Func<string, bool> isWanted) => zip.Entries.FirstOrDefault(entry => isWanted(entry.Name));
        }
        catch (Exception error) when (error is InvalidDataException or NotSupportedException)
        {
            throw new SolfaException(FailureCause.Damaged, "The ZIP file is damaged or incomplete.", error) { Format = "ZIP" };
        }
    }
}
