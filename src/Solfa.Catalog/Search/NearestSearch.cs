using System.Numerics.Tensors;
using Microsoft.Data.Sqlite;

namespace Solfa.Catalog;

/// <summary>
/// Finds the nearest tracks exactly, in one pass over the vectors that holds no more than the best so far. A large index is
/// shared out among threads, each with a range of rows and a connection of its own.
/// </summary>
/// <param name="Count">The most tracks to give.</param>
/// <param name="Filter">Which tracks may be given.</param>
internal sealed record NearestSearch(int Count, TrackFilter? Filter)
{
    // Paths settle ties, because the order of rows depends on which analysis ended first.
    private static readonly Comparer<SimilarTrack> FarthestFirst = Comparer<SimilarTrack>.Create((left, right) =>
        left.Distance != right.Distance ? right.Distance.CompareTo(left.Distance)
        : left.Track.Path != right.Track.Path ? string.CompareOrdinal(right.Track.Path, left.Track.Path)
        : right.Track.Id.CompareTo(left.Track.Id));

    public int MaxThreads { get; init; } = Environment.ProcessorCount;

    /// <summary>A track to leave out.</summary>
    public long? OwnId { get; init; }

    /// <summary>Fewer rows are read sooner than a thread is started and connected.</summary>
    public int LeastRowsPerThread { get; init; } = 100_000;

    /// <param name="database">The index.</param>
    /// <param name="vector">The vector to be near to.</param>
    /// <param name="ownPaths">The paths of the track that is asked about, which is left out.</param>
    /// <exception cref="SolfaException">The index cannot be read.</exception>
    public IReadOnlyList<SimilarTrack> Run(Database database, float[] vector, params string[] ownPaths)
    {
        long lastId = database.Number("SELECT ifnull(max(id), 0) FROM vectors");
        int shares = (int)Math.Clamp(lastId / LeastRowsPerThread, 1, MaxThreads);
        Task<List<SimilarTrack>>[] others = [.. Enumerable.Range(1, shares - 1).Select(share => Task.Run(() =>
        {
            using Database connection = Schema.Connect(database.Path);
            return ScanShare(connection, share);
        }))];

        List<SimilarTrack> best = ScanShare(database, 0);
        foreach (Task<List<SimilarTrack>> other in others)
        {
            best.AddRange(other.GetAwaiter().GetResult());
        }

        return [.. best.OrderDescending(FarthestFirst).Take(Count)];

        List<SimilarTrack> ScanShare(Database connection, int share) =>
            Scan(connection, Vectors(connection, lastId * share / shares, lastId * (share + 1) / shares), vector, ownPaths);
    }

    private List<SimilarTrack> Scan(Database database, IEnumerable<SqliteDataReader> rows, float[] vector, string[] ownPaths)
    {
        var best = new PriorityQueue<SimilarTrack, SimilarTrack>(FarthestFirst);
        double limit = double.PositiveInfinity;
        foreach (SqliteDataReader row in rows)
        {
            ReadOnlySpan<float> other = row.VectorSpan(0);
            double distance = other.Length == vector.Length ? TensorPrimitives.Distance(vector, other) : double.NaN;
            if (distance <= limit && database.TrackById(row.GetInt64(1)) is { } track && !ownPaths.Contains(track.Path)
                && track.Id != OwnId)
            {
                var candidate = new SimilarTrack(track, distance);
                best.Enqueue(candidate, candidate);
                if (best.Count > Count)
                {
                    best.Dequeue();
                    limit = best.Peek().Distance;
                }
            }
        }

        return [.. best.UnorderedItems.Select(item => item.Element)];
    }

    private IEnumerable<SqliteDataReader> Vectors(Database database, long afterId, long lastId)
    {
        var condition = new Condition(Filter);
        string source = condition.IsEmpty ? "vectors" : "tracks JOIN vectors USING (id, model)";
        condition.Require("model = (SELECT id FROM models WHERE name = {0})", TrackAnalyzer.VectorModel);
        condition.Require("id > {0}", afterId);
        condition.Require("id <= {0}", lastId);
        return database.Query($"SELECT vector, id FROM {source} WHERE {condition.Sql}", row => row, condition.Arguments);
    }
}
