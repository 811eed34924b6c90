using System.Buffers.Binary;
using Solfa.Catalog;

namespace Solfa.Studio.Tests;

/// <summary>Gives a running studio a library of three strums and a file that is not audio.</summary>
internal static class SmallLibrary
{
    public const string Markup = "b &amp; 노래";

    public static async Task WriteSmallLibraryAsync(this RunningStudio studio)
    {
        await File.WriteAllBytesAsync(studio.Folder["music/a.wav"], Sounds.Strummed("C", 3).AsWav());
        await File.WriteAllBytesAsync(studio.Folder[$"music/{Markup}.wav"], Sounds.Strummed("Am", 3).AsWav());
        await File.WriteAllBytesAsync(studio.Folder["music/c.aiff"], AsAiff(Sounds.Strummed("E", 3)));
        await File.WriteAllTextAsync(studio.Folder["music/diary.mp3"], "This is not audio.");
    }

    public static async Task IndexSmallLibraryAsync(this RunningStudio studio)
    {
        await studio.WriteSmallLibraryAsync();

        // On one thread the tracks are numbered in the order of their names.
        var library = MusicLibrary.OpenOrCreate(studio.LibraryIndex);
        await library.IndexAsync(studio.Folder["music"], new IndexOptions { MaxThreads = 1 });
    }

    /// <summary>A format that Chromium does not play: mono, 8 bits, 44.1 kHz.</summary>
    private static byte[] AsAiff(float[] samples) =>
    [
        .. "FORM"u8, .. Number(46 + samples.Length), .. "AIFFCOMM"u8, .. Number(18), 0, 1, .. Number(samples.Length), 0, 8,
        0x40, 0x0E, 0xAC, 0x44, 0, 0, 0, 0, 0, 0, .. "SSND"u8, .. Number(8 + samples.Length), .. new byte[8],
        .. samples.Select(sample => (byte)(int)(sbyte.MaxValue * sample)),
    ];

    private static byte[] Number(int value)
    {
        byte[] bytes = new byte[sizeof(int)];
        BinaryPrimitives.WriteInt32BigEndian(bytes, value);
        return bytes;
    }
}
