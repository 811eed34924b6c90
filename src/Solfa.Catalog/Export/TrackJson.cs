using System.Text.Json;
using Solfa.Formats;

namespace Solfa.Catalog;

/// <summary>Writes the fields of the library's results.</summary>
public static class TrackJson
{
    /// <summary>Writes <c>file</c> and what is known of it.</summary>
    public static void WriteTrack(this Utf8JsonWriter json, Track track)
    {
        json.WriteString("file", track.Path);
        json.WriteRounded("duration", track.DurationSeconds, 3);
        json.WriteString("genre", track.Genre);
        json.WriteRounded("genre_probability", track.Genre is null ? null : track.GenreProbability, 3);
        json.WriteString("key", track.Key?.ToString());
        json.WriteRounded("tempo", track.BeatsPerMinute, 1);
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
        json.WriteObjects("failures", report.Failures, json.WriteFailure);
        json.WriteArray("warnings", report.Warnings, json.WriteStringValue);
    }
}
