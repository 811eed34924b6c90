using System.Diagnostics;

namespace Solfa.Catalog.Bench;

/// <summary>Times searches of a large synthetic index beside the least that reading its vectors takes.</summary>
internal static class QueryBench
{
    private const int Rounds = 5;
    private const int VectorLength = 32;

    public static void Run(int rows, string work)
    {
        string index = Path.Combine(work, "library.db"), song = Path.Combine(work, "demo.wav");
        ToolRun.Of("0", "demo", "-o", song);
        ToolRun.Of("0", "index", work, "--db", index);
        Fill(index, rows);
        var library = MusicLibrary.Open(index);
        var narrow = new TrackFilter { Genre = "jazz", Key = Key.Parse("Am"), MinBeatsPerMinute = 118, MaxBeatsPerMinute = 126 };
        double megabytes = new FileInfo(index).Length / 1e6;
        Console.WriteLine($"{rows:N0} rows, {megabytes:F0} MB on disk; the best of {Rounds}, from the page cache");

        (string Name, Func<long> Run)[] cases =
        [
            ("reading the vectors once", () => library.Ask(ReadVectors)),
            ("the 10 nearest", () => CountNearest(filter: null, threads: 1)),
            ("the same on two threads", () => CountNearest(filter: null, threads: 2)),
            ("the 10 nearest in a genre", () => CountNearest(new TrackFilter { Genre = "jazz" }, threads: 1)),
            ("find by genre, key and tempo", () => library.Find(narrow).Count()),
            ("find by words", () => library.Find(new TrackFilter { Words = "ÁRTIST 000777 title" }).Count()),
            ("reading the names once", () => library.Ask(ReadNames)),
        ];
        (double Wall, double Cpu)[][] rounds =
            [.. Enumerable.Range(0, Rounds).Select(_ => Array.ConvertAll(cases, each => Time(each.Run)))];
        double readSeconds = rounds.Min(round => round[0].Wall);
        foreach ((int place, (string name, _)) in cases.Index())
        {
            (double seconds, double cpu) = (rounds.Min(round => round[place].Wall), rounds.Min(round => round[place].Cpu));
            Console.WriteLine($"{name,-30} {seconds:F3} s  {seconds / readSeconds:F2} times  {cpu:F3} s of CPU");
        }

        ToolRun whole = Enumerable.Range(0, Rounds)
            .Select(_ => ToolRun.Of("0,1", "similar", song, "--db", index)).MinBy(run => run.Seconds)!;
        Console.WriteLine($"{"'solfa similar', whole process",-30} {whole}: {whole.Seconds / readSeconds:F2} times");

        int CountNearest(TrackFilter? filter, int threads) => library.FindNearest(
            library.ProfileOf(song)!, new NearestOptions { Filter = filter, MaxThreads = threads, ExceptPath = song }).Count;
    }

    /// <summary>Steps through the vectors in SQLite's own memory, and neither copies them nor computes with them.</summary>
    private static long ReadVectors(Database database) =>
        database.Query("SELECT vector FROM vectors", row => (long)row.VectorSpan(0).Length).Sum();

    private static long ReadNames(Database database) =>
        database.Query("SELECT words FROM tracks", row => (long)row.VectorSpan(0).Length).Sum();

    private static (double Wall, double Cpu) Time(Func<long> run)
    {
        (Stopwatch clock, TimeSpan cpu) = (Stopwatch.StartNew(), Environment.CpuUsage.TotalTime);
        return run() > 0
            ? (clock.Elapsed.TotalSeconds, (Environment.CpuUsage.TotalTime - cpu).TotalSeconds)
            : throw new InvalidOperationException("A search found nothing.");
    }

    private static void Fill(string index, int rows)
    {
        var random = new Random(1);
        var vector = new float[VectorLength];
        using var database = new Database(index);
        database.InTransaction(() =>
        {
            for (int id = 2; id <= rows; id++)
            {
                database.Execute(
                    """
                    INSERT INTO tracks (
                        id, path, volume, size, modified, hash, model, duration, genre, genre_probability, key, tempo, words,
                        title, artist, album, number, year, tag_genre, genre_words)
                    VALUES (
                        ?1, ?2, '/', 8000000, 1700000000000000, ?3, 1, 240.5, ?4, 0.5, ?5, ?6, fold(?2) || ' a title rock 1999',
                        'A Title', 'An Artist', 'An Album', 1, 1999, 'Rock', 'rock')
                    """,
                    id, $"/music/Artist {id / 100:D6}/Album {id / 10:D7}/Track {id:D8}.mp3", $"{id:x32}",
                    Genre.Labels[random.Next(Genre.Labels.Count)],
                    TrackAnalysis.NameOf(Key.Parse(random.Next(2) == 0 ? "C" : "Cm").Transpose(random.Next(12))),
                    random.Next(600, 1800) / 10.0);
                for (int axis = 0; axis < vector.Length; axis++)
                {
                    vector[axis] = random.NextSingle();
                }

                database.Execute("INSERT INTO vectors VALUES (?1, 1, ?2)", id, Columns.ToBlob(vector));
            }
        });
    }
}
