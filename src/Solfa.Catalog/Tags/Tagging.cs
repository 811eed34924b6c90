using Solfa.Formats;

namespace Solfa.Catalog;

/// <summary>Puts what was heard into a file's tags.</summary>
internal static class Tagging
{
    public static TagChange Write(MusicLibrary library, string index, Track track, TagOptions options)
    {
        if (track.StartSeconds is not null)
        {
            return new TagChange(track.Tags, null, null);
        }

        if (library.CheckFile(track) == TrackFileState.Changed)
        {
            throw new SolfaException("The file has changed since it was indexed: index its folder again.") { Path = track.Path };
        }

        TagChange change = Plan(track, TagFile.Read(track.Path), options);
        if (!change.IsEmpty)
        {
            TagFile.CheckWritable(track.Path);
        }

        if (!change.IsEmpty && !options.IsDryRun)
        {
            Apply(index, track, change);
        }

        return change;
    }

    private static TagChange Plan(Track track, AudioTags tags, TagOptions options)
    {
        string? key = track.Key is { } heard ? NameOf(heard, options.Notation) : null;
        int? tempo = track.BeatsPerMinute is { } exact ? (int)Math.Round(exact, MidpointRounding.AwayFromZero) : null;
        return new TagChange(
            tags,
            tags.Key is null || (options.Overwrite && tags.Key != key) ? key : null,
            tags.BeatsPerMinute is null || (options.Overwrite && tags.BeatsPerMinute != tempo) ? tempo : null);
    }

    private static string NameOf(Key key, KeyNotation notation) => notation switch
    {
        KeyNotation.Camelot => key.Camelot,
        KeyNotation.OpenKey => key.OpenKey,
        _ => $"{key.Tonic}{(key.Mode == KeyMode.Minor ? "m" : "")}",
    };

    /// <summary>The row follows the file, so that the next run need not listen to it again.</summary>
    private static void Apply(string index, Track track, TagChange change)
    {
        using var database = new Database(index);
        Schema.Upgrade(database);
        TagFile.WriteKeyAndTempo(track.Path, change.Key, change.BeatsPerMinute);
        MusicFile? file = MusicFile.Of(new FileInfo(track.Path));
        database.Execute(
            """
            UPDATE tracks
            SET (size, modified, hash, tag_key, tag_tempo) = (?2, ?3, ?4, ifnull(?5, tag_key), ifnull(?6, tag_tempo))
            WHERE id = ?1
            """,
            track.Id, file?.Size ?? 0, file?.Modified ?? 0, TrackAnalyzer.Hash(track.Path), change.Key, change.BeatsPerMinute);
    }
}
