using System.CommandLine;
using System.Net;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Solfa.Catalog;
using Solfa.Cluster;

namespace Solfa.Cli;

/// <summary><c>solfa worker</c>: lends this machine's cores to <c>solfa index --cluster</c>.</summary>
internal sealed class WorkerVerb : Verb
{
    private readonly Option<string?> _cluster, _root, _listen, _secretFile;
    private readonly Option<int?> _port;
    private readonly Option<int> _jobs;
    private readonly Option<bool> _verbose;

    public WorkerVerb()
        : base("worker", "Join a cluster that 'index --cluster' hands work to.")
    {
        _cluster = Declare(LibraryOptions.Cluster("The Redis server that lists the cluster's workers, such as localhost:6379."));
        _cluster.Required = true;
        _root = Declare(new Option<string?>("--root")
        {
            Description = "The shared folder; by default the current one. The worker reads nothing outside it.",
            HelpName = "FOLDER",
        });
        _listen = Declare(new Option<string?>("--listen")
        {
            Description = "This machine's address on a private network, in place of 127.0.0.1.",
            HelpName = "IP",
        });
        _port = Declare(RangeOption.Whole(
            "--port", "N", "Listen on this port and the next, not on two free ones.", 1, IPEndPoint.MaxPort - 1));
        _jobs = Declare(CommonOptions.Jobs());
        _secretFile = Declare(LibraryOptions.SecretFile());
        _verbose = Declare(LibraryOptions.Verbose());
    }

    protected override int Run()
    {
        if (!RuntimeFeature.IsDynamicCodeSupported)
        {
            throw NativeBuilds.NoCluster();
        }

        string root = Parsed.GetValue(_root) ?? ".";
        root = Directory.Exists(root)
            ? MusicLibrary.ResolveFolder(root)
            : throw new UsageException($"There is no folder {root}.");
        string redis = Parsed.GetValue(_cluster)!;
        ClusterAddress cluster = LibraryOptions.Read(() =>
            ClusterAddress.Parse(redis, Parsed.GetValue(_verbose), ClusterSecret.Find(Parsed.GetValue(_secretFile))));
        var worker = new ClusterWorker(cluster, root, ThisTool.Command, Parsed.GetValue(_jobs))
        {
            Address = ReadAddress(),
            Port = Parsed.GetValue(_port),
        };

        if (cluster.Secret is null && !IPAddress.IsLoopback(worker.Address))
        {
            Terminal.Report(
                $"Without a secret, anyone who reaches {worker.Address} can use this worker: "
                + $"give --secret-file or set {ClusterSecret.Variable}.");
        }

        // Service managers stop a program with SIGTERM, and a worker that says goodbye is not waited for.
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(CancellationToken);
        using var terminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, signal =>
        {
            signal.Cancel = !stop.IsCancellationRequested;
            stop.Cancel();
        });
        try
        {
            worker.RunAsync(address => Announce(address, root), stop.Token).GetAwaiter().GetResult();
        }
        catch (OperationCanceledException) when (stop.IsCancellationRequested)
        {
            // It was stopped before it had joined, which is as good a way to end.
        }

        return ExitStatus.Success;
    }

    private void Announce(IPEndPoint address, string root)
    {
        Terminal.Out.WriteLine($"Worker {address} has joined, and reads under {Terminal.Printable(root)}. Ctrl-C stops it.");
        Terminal.Out.Flush();
    }

    private IPAddress ReadAddress()
    {
        if (Parsed.GetValue(_listen) is not { } text || text == "localhost")
        {
            return IPAddress.Loopback;
        }

        return IPAddress.TryParse(text, out IPAddress? address) && !IsWildcard(address)
            ? address
            : throw new UsageException("--listen must be the one IP address by which the other machines reach this one.");

        static bool IsWildcard(IPAddress address) => address.GetAddressBytes().All(part => part == 0);
    }
}
