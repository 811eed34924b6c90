using Solfa.Catalog.Bench;

DirectoryInfo work = Directory.CreateTempSubdirectory("solfa-bench-");
try
{
    switch (args)
    {
        case ["query", .. var rows]:
            QueryBench.Run(rows is [var count] ? int.Parse(count, provider: null) : 1_000_000, work.FullName);
            return 0;
        case ["index", var folder]:
            IndexBench.Run(folder, work.FullName);
            return 0;
        case ["neighbors", var corpus]:
            NeighborBench.Run(corpus, work.FullName);
            return 0;
        default:
            Console.Error.WriteLine("""
                Measures the music library, on Linux.
                  query [ROWS]      searches of a million synthetic rows, beside reading their vectors
                  index FOLDER      indexing on one core, on two, and again with nothing changed
                  neighbors CORPUS  how many of the genre test songs' five nearest share their genre
                Whole processes run the command that the variable SOLFA names, or else this build's.
                """);
            return 2;
    }
}
finally
{
    work.Delete(recursive: true);
}
