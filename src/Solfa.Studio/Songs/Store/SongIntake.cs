using System.Security.Cryptography;

namespace Solfa.Studio;

/// <summary>Makes a kept song of whatever is dropped: a recording, a <c>.song</c> file or a bundle.</summary>
internal sealed class SongIntake(SongStore store)
{
    // The page holds all of a song's sound, at some 23 MB a minute.
    private const int MaxMinutes = 30;

    public static string RecordingName(string given) =>
        SongFolder.RecordingStem + (AudioFile.HasAudioExtension(given) ? Path.GetExtension(given).ToLowerInvariant() : "");

    public static SongAnalysis Listen(
        SongFolder folder, SongOptions options, IProgress<double> progress, CancellationToken cancellationToken)
    {
        using AudioSource audio = folder.OpenRecording();
        CheckLength(audio.ExpectedSeconds ?? 0);
        SongAnalysis heard = Song.Analyze(audio, options, progress, cancellationToken);
        CheckLength(heard.DurationSeconds);
        return heard;
    }

    public SongFolder Take(
        Stream file, string name, string title, IProgress<double> progress, CancellationToken cancellationToken)
    {
        Span<byte> head = stackalloc byte[4];
        file.ReadAtLeast(head, head.Length, throwOnEndOfStream: false);
        file.Position = 0;
        return SongBundle.Matches(head) ? Import(title, folder => SongBundle.Unpack(file, folder))
            : SongFile.HasExtension(name) ? Import(title, _ => SongFile.Read(file))
            : TakeRecording(file, RecordingName(name), title, progress, cancellationToken);
    }

    private static void CheckLength(double seconds)
    {
        if (seconds > MaxMinutes * 60)
        {
            throw SolfaException.OverLimit(
                $"The studio takes songs of up to {MaxMinutes} minutes: use 'solfa analyze' for a longer one.", MaxMinutes * 60,
                LimitUnit.Seconds, seconds);
        }
    }

    /// <summary>A title without an artist is too often a ripper's "Track 01", which says less than the file's name.</summary>
    private static string? TitleOf(AudioTags tags) =>
        tags is { Title: { Length: > 0 } title, Artist: { Length: > 0 } artist } ? $"{title} – {artist}" : null;

    private IEnumerable<SongFolder> SongsOf(string? sha256) =>
        store.All.Where(folder => sha256?.Equals(folder.Summarize().Sha256, StringComparison.OrdinalIgnoreCase) == true);

    /// <summary>
    /// A recording that is here already opens its song, with all the work on it, and gives it its sound if need be.
    /// </summary>
    private SongFolder TakeRecording(
        Stream file, string name, string title, IProgress<double> progress, CancellationToken cancellationToken)
    {
        string sha256 = Convert.ToHexStringLower(SHA256.HashData(file));
        SongFolder[] known = [.. SongsOf(sha256).OrderBy(folder => folder.RecordingPath is not null)];
        foreach (SongFolder silent in known.Where(folder => folder.RecordingPath is null))
        {
            silent.WriteRecording(name, file);
        }

        return known.FirstOrDefault() ?? store.Add(folder =>
        {
            folder.WriteRecording(name, file);
            Song song = Song.From(Listen(folder, new SongOptions(), progress, cancellationToken));
            folder.Write(
                song.WithTitle(TitleOf(TagFile.Read(folder[name])) ?? title).WithRecording(new RecordingLink(name, sha256)));
        });
    }

    /// <summary>An import is always a new song, so that it never replaces work that was done here.</summary>
    private SongFolder Import(string title, Func<SongFolder, Song> read) => store.Add(folder =>
    {
        Song song = read(folder).Excerpt(null);
        CheckLength(song.Analysis.DurationSeconds);
        if (song.Transposition != 0 && !File.Exists(folder[SongFolder.PracticeName]))
        {
            folder.Write(new Practice(Math.Clamp(song.Transposition, -Practice.MaxSemitones, Practice.MaxSemitones)));
        }

        if (folder.RecordingPath is null
            && SongsOf(song.Recording?.Sha256).Select(other => other.RecordingPath).OfType<string>()
                .FirstOrDefault() is { } shared)
        {
            File.Copy(shared, folder[Path.GetFileName(shared)]);
        }

        folder.Write(song.Transpose(-song.Transposition).WithTitle(song.Title.Length > 0 ? song.Title : title));
        _ = folder.Read().Shown.Score;
    });
}
