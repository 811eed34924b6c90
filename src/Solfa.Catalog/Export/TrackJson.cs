using System.Text.Json;
using Solfa.Formats;

namespace Solfa.Catalog;

/// <summary>Writes the fields of the library's results.</summary>
public static class TrackJson
{
    /// <summary>Writes <c>file</c> and what is known of it.</summary>
    public static void WriteTrack(this Utf8JsonWriter json, Track track) => json.WriteTrack(track, track.Tags.Title);

    /// <summary>The same with another <c>title</c>, such as <see cref="Track.DisplayName"/>.</summary>
    public static void WriteTrack(this Utf8JsonWriter json, Track track, string? title)
    {
        json.WriteString("file", track.Path);
        json.WriteRounded("duration", track.DurationSeconds, 3);
        json.WriteString("genre", track.Genre);
        json.WriteRounded("genre_probability", track.Genre is null ? null : track.GenreProbability, 3);
        json.WriteString("key", track.Key?.ToString());
        json.WriteRounded("tempo", track.BeatsPerMinute, 1);
        json.WriteString("camelot", track.Key?.Camelot);
        json.WriteString("open_key", track.Key?.OpenKey);
        json.WriteString("title", title);
        json.WriteString("artist", track.Tags.Artist);
        json.WriteString("album", track.Tags.Album);
        json.WriteRounded("track", track.Tags.TrackNumber, 0);
        json.WriteRounded("year", track.Tags.Year, 0);
        json.WriteString("tag_genre", track.Tags.Genre);
        json.WriteString("tag_key", track.Tags.Key);
        json.WriteRounded("tag_tempo", track.Tags.BeatsPerMinute, 2);
        json.WriteRounded("start", track.StartSeconds, 3);
    }

    /// <summary>Writes <c>similar</c>: each track with its <c>distance</c>.</summary>
    public static void WriteSimilar(this Utf8JsonWriter json, IEnumerable<SimilarTrack> tracks) =>
        json.WriteObjects("similar", tracks, similar =>
        {
            json.WriteTrack(similar.Track);
            json.WriteRounded("distance", similar.Distance, 4);
        });

    /// <summary>Writes <c>file</c> and <c>error</c>.</summary>
    public static void WriteFailure(this Utf8JsonWriter json, FailedFile failure)
    {
        json.WriteString("file", failure.Path);
        json.WriteString("error", failure.Reason);
    }

    /// <summary>Writes the counts, <c>failures</c> and <c>warnings</c>.</summary>
    public static void WriteReport(this Utf8JsonWriter json, IndexReport report)
    {
        json.WriteNumber("analyzed", report.AnalyzedCount);
        json.WriteNumber("recognized", report.RecognizedCount);
        json.WriteNumber("unchanged", report.UnchangedCount);
        json.WriteNumber("removed", report.RemovedCount);
        json.WriteNumber("out_of_reach", report.OutOfReachCount);
        json.WriteNumber("failed_before", report.FailedBeforeCount);
        json.WriteNumber("tagged", report.TaggedCount);
        json.WriteNumber("passed_over", report.PassedOver.Count);
        json.WriteObjects("failures", report.Failures, json.WriteFailure);
        json.WriteArray("warnings", report.Warnings, json.WriteStringValue);
    }
}
