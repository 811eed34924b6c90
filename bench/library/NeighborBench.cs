namespace Solfa.Catalog.Bench;

/// <summary>Indexes the eight-genres test songs alone, and counts how many of each one's nearest share its true genre.</summary>
internal static class NeighborBench
{
    private const int Count = 5;

    public static void Run(string corpus, string work)
    {
        Dictionary<string, (string Artist, string Genre)> songs = [];
        foreach (string line in File.ReadLines(Path.Combine(corpus, "index.csv")))
        {
            if (line.Split(',') is ["genre", "eight-genres", "test", var artist, var audio, var genre])
            {
                string link = Path.Combine(work, songs.Count + Path.GetExtension(audio));
                File.CreateSymbolicLink(link, Path.GetFullPath(Path.Combine(corpus, audio)));
                songs[link] = (artist, genre);
            }
        }

        string index = Path.Combine(work, "library.db");
        var indexing = ToolRun.Of($"0-{Environment.ProcessorCount - 1}", "index", work, "--db", index);
        Console.WriteLine($"indexed {songs.Count} songs: {indexing}");
        var library = MusicLibrary.Open(index);
        var rankings = songs.Select(song => (
            Song: song.Value,
            Others: library.FindSimilar(song.Key, songs.Count).Select(other => songs[other.Track.Path]).ToList())).ToList();

        Console.WriteLine($"the {Count} nearest share the genre   {Share(Count, otherArtistsOnly: false):P1}");
        Console.WriteLine($"among other artists' songs only {Share(Count, otherArtistsOnly: true):P1}");
        Console.WriteLine($"by chance                       {Share(songs.Count, otherArtistsOnly: false):P1}");

        double Share(int count, bool otherArtistsOnly) => rankings.Average(ranking => ranking.Others
            .Where(other => !otherArtistsOnly || other.Artist != ranking.Song.Artist).Take(count)
            .Average(other => other.Genre == ranking.Song.Genre ? 1.0 : 0.0));
    }
}
