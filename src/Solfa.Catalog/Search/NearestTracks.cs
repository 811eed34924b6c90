using System.Numerics.Tensors;
using Microsoft.Data.Sqlite;

namespace Solfa.Catalog;

/// <summary>Finds the nearest tracks exactly, in one pass over the vectors that holds no more than the best so far.</summary>
internal static class NearestTracks
{
    // Paths settle ties, because the order of rows depends on which analysis ended first.
    private static readonly Comparer<SimilarTrack> FarthestFirst = Comparer<SimilarTrack>.Create((left, right) =>
        left.Distance != right.Distance
            ? right.Distance.CompareTo(left.Distance)
            : string.CompareOrdinal(right.Track.Path, left.Track.Path));

    /// <param name="database">The index.</param>
    /// <param name="vector">The vector to be near to.</param>
    /// <param name="count">The most tracks to give.</param>
    /// <param name="filter">Which tracks may be given.</param>
    /// <param name="ownPaths">The paths of the track that is asked about, which is left out.</param>
    public static IReadOnlyList<SimilarTrack> Nearest(
        this Database database, float[] vector, int count, TrackFilter? filter, params string[] ownPaths)
    {
        var best = new PriorityQueue<SimilarTrack, SimilarTrack>(FarthestFirst);
        double limit = double.PositiveInfinity;
        foreach (SqliteDataReader row in database.Vectors(filter))
        {
            ReadOnlySpan<float> other = row.VectorSpan(0);
            double distance = other.Length == vector.Length ? TensorPrimitives.Distance(vector, other) : double.NaN;
            if (distance <= limit && database.TrackById(row.GetInt64(1)) is { } track && !ownPaths.Contains(track.Path))
            {
                var candidate = new SimilarTrack(track, distance);
                best.Enqueue(candidate, candidate);
                if (best.Count > count)
                {
                    best.Dequeue();
                    limit = best.Peek().Distance;
                }
            }
        }

        return [.. best.UnorderedItems.Select(item => item.Element).OrderDescending(FarthestFirst)];
    }

    private static IEnumerable<SqliteDataReader> Vectors(this Database database, TrackFilter? filter)
    {
        var condition = new Condition(filter);
        string source = condition.IsEmpty ? "vectors" : "tracks JOIN vectors USING (id, model)";
        condition.Require("model = (SELECT id FROM models WHERE name = {0})", TrackAnalyzer.Model);
        return database.Query($"SELECT vector, id FROM {source} WHERE {condition.Sql}", row => row, condition.Arguments);
    }
}
