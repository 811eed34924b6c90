using System.CommandLine;
using System.Runtime.CompilerServices;
using Solfa.Catalog;
using Solfa.Cluster;
using Solfa.Formats;

namespace Solfa.Cli;

/// <summary><c>solfa index</c>: brings an index up to date with a folder.</summary>
internal sealed class IndexVerb : Verb
{
    private readonly Argument<string> _folder = new("FOLDER") { Description = "The music. It is only ever read." };
    private readonly Option<string> _database;
    private readonly Option<string?> _cluster, _root, _secretFile;
    private readonly Option<bool> _json, _prune, _retry, _refresh, _verbose;
    private readonly Option<int> _jobs;

    public IndexVerb()
        : base("index", "Analyse a music library once, for 'find' and 'similar'.")
    {
        Add(_folder);
        _database = Declare(LibraryOptions.Database());
        _json = Declare(CommonOptions.Json());
        _jobs = Declare(CommonOptions.Jobs());
        _prune = Declare(
            new Option<bool>("--prune") { Description = "Drop missing tracks even where a drive seems to be unplugged." });
        _retry = Declare(new Option<bool>("--retry") { Description = "Read files again that failed before." });
        _refresh = Declare(
            new Option<bool>("--refresh") { Description = "Listen again where another version found the key and tempo." });
        _cluster = Declare(
            LibraryOptions.Cluster("Hand the work to the workers that this Redis server lists, such as localhost:6379."));
        _root = Declare(new Option<string?>("--root")
        {
            Description = "With --cluster: this machine's path to the workers' --root, if that is above FOLDER and differs.",
            HelpName = "FOLDER",
        });
        _secretFile = Declare(LibraryOptions.SecretFile());
        _verbose = Declare(LibraryOptions.Verbose());
    }

    protected override int Run()
    {
        if (Parsed.GetValue(_root) is not null && Parsed.GetValue(_cluster) is null)
        {
            throw new UsageException("--root needs --cluster.");
        }

        string folder = MusicLibrary.ResolveFolder(Parsed.GetRequiredValue(_folder));
        IndexReport report = Index(folder);
        if (Parsed.GetValue(_json))
        {
            Terminal.WriteJsonLine(json => json.WriteReport(report));
        }
        else
        {
            Terminal.Out.WriteLine(Summary(report));
        }

        Terminal.Out.Flush();
        foreach (string sentence in report.Warnings.Concat(Advice(report)))
        {
            Terminal.Report(sentence);
        }

        return report.Failures.Count == 0 ? ExitStatus.Success : ExitStatus.InputFailed;
    }

    private static string Summary(IndexReport report)
    {
        (int Count, string What)[] parts =
        [
            (report.AnalyzedCount, "analysed"),
            (report.RecognizedCount, "moved or copied"),
            (report.UnchangedCount, "unchanged"),
            (report.TaggedCount, "read for their tags"),
            (report.RemovedCount, "removed"),
            (report.OutOfReachCount, "out of reach"),
            (report.Failures.Count, "failed"),
            (report.FailedBeforeCount, "failed before"),
        ];
        string counts = string.Join(", ", parts.Where(part => part.Count > 0).Select(part => $"{part.Count:N0} {part.What}"));
        return counts.Length > 0 ? $"{counts}." : "The folder holds no audio files.";
    }

    private static IEnumerable<string> Advice(IndexReport report)
    {
        if (report.PassedOver.Count > 0)
        {
            yield return report.PassedOver.ToString();
        }

        if (report.OutOfReachCount > 0)
        {
            yield return "Tracks that are out of reach were kept, in case their drive is away; --prune drops them.";
        }

        if (report.FailedBeforeCount > 0)
        {
            yield return "'solfa find --failed' lists the files that failed before; --retry reads them again.";
        }
    }

    private IndexReport Index(string folder)
    {
        using var bar = new ProgressBar(Terminal, "Indexing");
        var options = new IndexOptions
        {
            MaxThreads = Parsed.GetValue(_jobs),
            ToolCommand = ThisTool.Command,
            Prune = Parsed.GetValue(_prune),
            RetryFailures = Parsed.GetValue(_retry),
            RefreshKeysAndTempos = Parsed.GetValue(_refresh),
            OnFailure = failure => Report($"{failure.Path}: {failure.Reason}"),
        };
        options = Parsed.GetValue(_cluster) is { } cluster ? WithWorkers(options, cluster, folder, Report) : options;
        try
        {
            return MusicLibrary.OpenOrCreate(Parsed.GetRequiredValue(_database))
                .IndexAsync(folder, options, bar, CancellationToken).GetAwaiter().GetResult();
        }
        catch (OperationCanceledException) when (CancellationToken.IsCancellationRequested)
        {
            Report("Stopped. What is done is saved, and the same command goes on from here.");
            throw;
        }

        void Report(string sentence) => bar.Interrupt(() => Terminal.Report(sentence));
    }

    /// <summary>A method of its own, so that a run without a cluster never loads Orleans.</summary>
    private IndexOptions WithWorkers(IndexOptions options, string cluster, string folder, Action<string> report)
    {
        if (!RuntimeFeature.IsDynamicCodeSupported)
        {
            throw NativeBuilds.NoCluster();
        }

        string root = MusicLibrary.ResolveFolder(Parsed.GetValue(_root) ?? folder);
        ClusterAddress address = LibraryOptions.Read(() =>
            ClusterAddress.Parse(cluster, Parsed.GetValue(_verbose), ClusterSecret.Find(Parsed.GetValue(_secretFile))));
        return RealPath.IsWithin(folder, root)
            ? new ClusterClient(address, root, report).TakeOver(options)
            : throw new UsageException("FOLDER must be under --root.");
    }
}
