using System.IO.Hashing;
using System.Runtime.InteropServices;
using System.Text;

namespace Solfa.Formats;

/// <summary>Reads and writes the tags of recordings: ID3, Vorbis comments, MP4, APE, ASF, RIFF and Matroska.</summary>
public static class TagFile
{
    private const int MaxKeyLength = 16;

    /// <summary>Reads a file's tags. One that is not audio, or whose tags are damaged, has none.</summary>
    /// <exception cref="SolfaException">The file is missing or cannot be read.</exception>
    public static AudioTags Read(string path)
    {
        using var stream = new BufferedStream(InputFile.OpenRead(path));
        try
        {
            using TagLib.File? file = TagFormat.Open(stream, TagFormat.Of(stream).Name);
            return file is null ? AudioTags.None : TagReader.Read(file);
        }
        catch (Exception error) when (error is not IOException or EndOfStreamException)
        {
            // TagLib# meets damage with exceptions of every kind.
            return AudioTags.None;
        }
        catch (IOException error)
        {
            throw InputFile.Unreadable(error);
        }
    }

    /// <summary>Checks that <see cref="WriteKeyAndTempo"/> may write a file, and changes nothing.</summary>
    /// <exception cref="SolfaException">It is missing or read-only, or is not MP3, FLAC, MP4, Ogg, AIFF or WAV.</exception>
    public static void CheckWritable(string path)
    {
        using FileStream stream = InputFile.OpenRead(path);
        string format = TagFormat.Of(stream).Name;
        if (!TagWriter.Writes(format))
        {
            throw new SolfaException(FailureCause.WrongFormat, $"Solfa writes no tags into {format} files.") { Format = format };
        }

        if (new FileInfo(RealPath.Of(path)).IsReadOnly)
        {
            throw new SolfaException(FailureCause.Unwritable, "The file is read-only.") { Path = path };
        }
    }

    /// <summary>
    /// Sets the key and the tempo that DJs' programs read. A copy is tagged, and takes the file's place only once it has been
    /// found to decode to the same samples and to have the same other tags.
    /// </summary>
    /// <param name="path">The recording.</param>
    /// <param name="key">Such as Am or 8A; null leaves what is there.</param>
    /// <param name="beatsPerMinute">A whole number, as the formats want; null leaves what is there.</param>
    /// <exception cref="SolfaException">The file cannot be tagged, and is as it was.</exception>
    public static void WriteKeyAndTempo(string path, string? key, int? beatsPerMinute)
    {
        if (key is not null && (key.Length is 0 or > MaxKeyLength || !Ascii.IsValid(key)))
        {
            throw new ArgumentException($"A key is 1 to {MaxKeyLength} ASCII characters.", nameof(key));
        }

        if (beatsPerMinute is < 1 or > 999)
        {
            throw new ArgumentOutOfRangeException(nameof(beatsPerMinute), beatsPerMinute, "A tempo is from 1 to 999.");
        }

        CheckWritable(path);
        AudioTags wanted = new AudioTags { Key = key, BeatsPerMinute = beatsPerMinute }.Or(Read(path));
        AtomicFile.Replace(path, target => Copy(path, target, new TagWriter(key, beatsPerMinute)), (copy, _) =>
        {
            if (Read(copy) != wanted || HashOfSamples(copy) != HashOfSamples(path))
            {
                throw Unfaithful(null);
            }
        });
    }

    private static void Copy(string path, Stream target, TagWriter writer)
    {
        using FileStream source = InputFile.OpenRead(path);
        try
        {
            writer.Copy(source, target);
        }
        catch (Exception error) when (error is not (IOException or SolfaException) or EndOfStreamException)
        {
            throw Unfaithful(error);
        }
    }

    private static SolfaException Unfaithful(Exception? error) => new(
        FailureCause.Unwritable, "The file is laid out in a way that tagging could harm, so it was left as it is.", error);

    private static UInt128 HashOfSamples(string path)
    {
        using AudioSource audio = AudioFile.Open(path);
        var hash = new XxHash128();
        var samples = new float[1 << 16];
        for (int count; (count = audio.Read(samples)) > 0;)
        {
            hash.Append(MemoryMarshal.AsBytes(samples.AsSpan(0, count)));
        }

        return hash.GetCurrentHashAsUInt128();
    }
}
