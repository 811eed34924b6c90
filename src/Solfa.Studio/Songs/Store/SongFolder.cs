using System.Security.Cryptography;
using System.Text.Json;
using System.Text.Json.Serialization.Metadata;

namespace Solfa.Studio;

/// <summary>One song's files. Each is written whole or not at all, and none depends on another being written with it.</summary>
internal sealed record SongFolder(string Location)
{
    public const string SongName = "song.song";
    public const string PracticeName = "practice.json";
    public const string RecordingStem = "recording";

    private const string SummaryName = "summary.json";
    private const string TakePrefix = "take-";

    public string Id => Path.GetFileName(Location);

    /// <summary>
    /// The song's own copy of its recording. What an imported song says about where that lies is never followed.
    /// </summary>
    public string? RecordingPath => Directory.EnumerateFiles(Location, $"{RecordingStem}*").FirstOrDefault();

    public long Bytes => new DirectoryInfo(Location).EnumerateFiles().Sum(file => file.Length);

    public DateTime LastUsedUtc => new[] { SongName, PracticeName }.Max(name => File.GetLastWriteTimeUtc(this[name]));

    public IEnumerable<SongTake> Takes => Directory.EnumerateFiles(Location, $"{TakePrefix}*.json")
        .Select(path => TryRead(Path.GetFileName(path), StoreJson.Default.SongTake)).OfType<SongTake>();

    public string this[string name] => Path.Combine(Location, name);

    public AudioSource OpenRecording() =>
        AudioFile.Open(RecordingPath ?? throw Refusal.NotFound("The song has no recording: drop that on the page."));

    /// <summary>Reads the song, unless it is still the one that is given.</summary>
    public KeptSong Read(KeptSong? known = null)
    {
        byte[] bytes = File.ReadAllBytes(this[SongName]);
        Practice practice = TryRead(PracticeName, StoreJson.Default.Practice) is { IsValid: true } kept ? kept : new Practice();
        string songHash = HashOf(bytes);
        Song song = known?.Revision.StartsWith(songHash, StringComparison.Ordinal) == true
            ? known.Song
            : SongFile.Read(new MemoryStream(bytes));
        string practiceHash = HashOf(JsonSerializer.SerializeToUtf8Bytes(practice, StoreJson.Default.Practice));
        return new KeptSong(this, song, practice, songHash + practiceHash);

        static string HashOf(byte[] bytes) => Convert.ToHexStringLower(SHA256.HashData(bytes), 0, 8);
    }

    /// <summary>A song that cannot be read is still listed, so that it can be exported or deleted.</summary>
    public SongSummary Summarize()
    {
        if (File.GetLastWriteTimeUtc(this[SummaryName]) >= File.GetLastWriteTimeUtc(this[SongName])
            && TryRead(SummaryName, StoreJson.Default.SongSummary) is { } summary)
        {
            return summary;
        }

        try
        {
            return SongSummary.Of(Read().Song);
        }
        catch (SolfaException)
        {
            return new SongSummary(TryRead(SummaryName, StoreJson.Default.SongSummary)?.Title ?? Id, null, null, null, null);
        }
    }

    public void Write(Song song)
    {
        var summary = SongSummary.Of(song);
        AtomicFile.Replace(this[SongName], stream => SongFile.Write(stream, song));
        Write(SummaryName, summary, StoreJson.Default.SongSummary);
    }

    public void Write(Practice practice) => Write(PracticeName, practice, StoreJson.Default.Practice);

    public void Write(SongTake take) => Write($"{TakePrefix}{take.Id}.json", take, StoreJson.Default.SongTake);

    public void WriteRecording(string name, Stream recording)
    {
        recording.Position = 0;
        AtomicFile.Replace(this[name], recording.CopyTo);
    }

    private void Write<T>(string name, T value, JsonTypeInfo<T> shape) =>
        AtomicFile.Replace(this[name], stream => JsonSerializer.Serialize(stream, value, shape));

    /// <summary>Null for a file that is missing or damaged: a song opens without any of these.</summary>
    private T? TryRead<T>(string name, JsonTypeInfo<T> shape)
        where T : class
    {
        try
        {
            return File.Exists(this[name]) ? JsonSerializer.Deserialize(File.ReadAllBytes(this[name]), shape) : null;
        }
        catch (JsonException)
        {
            return null;
        }
    }
}
