namespace Solfa.Catalog.Bench;

/// <summary>What indexing costs a track, gains from a second core, and saves when nothing has changed.</summary>
internal static class IndexBench
{
    public static void Run(string folder, string work)
    {
        string first = Path.Combine(work, "one.db"), second = Path.Combine(work, "two.db");

        // Both runs find the files in the page cache.
        foreach (string path in Directory.EnumerateFiles(folder, "*", SearchOption.AllDirectories))
        {
            using FileStream file = File.OpenRead(path);
            file.CopyTo(Stream.Null);
        }

        Console.WriteLine($"load before      {File.ReadAllText("/proc/loadavg").Split(' ')[0]}");
        var two = ToolRun.Of("0,1", "index", folder, "--db", second);
        Console.WriteLine($"two cores        {two}");
        var again = ToolRun.Of("0,1", "index", folder, "--db", second);
        Console.WriteLine($"nothing changed  {again}: {again.Seconds / two.Seconds:P2} of the first run");
        var one = ToolRun.Of("0", "index", folder, "--db", first);
        Console.WriteLine($"one core         {one}: two are {one.Seconds / two.Seconds:F2} times as fast");

        double[] lengths = [.. MusicLibrary.Open(first).Find().Select(track => track.DurationSeconds)];
        Console.WriteLine(
            $"{lengths.Length} tracks of {lengths.Average():F0} s: {one.CpuSeconds / lengths.Length:F3} s of CPU each, "
            + $"{lengths.Sum() / one.CpuSeconds:F0} s of audio a second");
    }
}
