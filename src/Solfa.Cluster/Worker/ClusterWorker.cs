using System.Net;
using System.Net.Sockets;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Orleans.Configuration;
using Solfa.Catalog;

namespace Solfa.Cluster;

/// <summary>One machine's part in a cluster: an Orleans silo, and the processes that read files for it.</summary>
/// <param name="cluster">Where the members are listed.</param>
/// <param name="root">The only folder that it reads from.</param>
/// <param name="toolCommand">The program and arguments that run the solfa command.</param>
/// <param name="jobs">The most files to read at once.</param>
public sealed class ClusterWorker(ClusterAddress cluster, string root, IReadOnlyList<string> toolCommand, int jobs)
{
    private static readonly TimeSpan LongestGoodbye = TimeSpan.FromSeconds(10);

    /// <summary>The one address that it listens on, and that others reach it by.</summary>
    public IPAddress Address { get; init; } = IPAddress.Loopback;

    /// <summary>The port for other workers; the next one is for indexers. Without it, two free ports are taken.</summary>
    public int? Port { get; init; }

    /// <summary>Works until it is cancelled.</summary>
    /// <param name="onJoined">Told the worker's address once it is a member.</param>
    /// <param name="cancellationToken">Makes it leave the cluster.</param>
    /// <exception cref="SolfaException">It cannot listen or join, or the others have given it up for dead.</exception>
    public async Task RunAsync(Action<IPEndPoint> onJoined, CancellationToken cancellationToken)
    {
        await cluster.CheckAsync(willWrite: true, cancellationToken);
        (int siloPort, int gatewayPort) = FindPorts();
        var eviction = new Eviction();
        using var pool = new ProcessPool(toolCommand, jobs);
        var workbench = new Workbench(new SharedFolder(root), pool, jobs, cancellationToken);
        using IHost host = Build(siloPort, gatewayPort, workbench, eviction);
        try
        {
            await host.StartAsync(cancellationToken);
        }
        catch (Exception error) when (!cancellationToken.IsCancellationRequested)
        {
            throw new SolfaException(
                FailureCause.Unavailable,
                "Cannot join the cluster: its workers must all be able to reach each other's addresses.", error);
        }

        onJoined(new IPEndPoint(Address, siloPort));
        await eviction.Happened.WaitAsync(cancellationToken).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        if (!cancellationToken.IsCancellationRequested)
        {
            throw new SolfaException(
                FailureCause.Unavailable, "The cluster lost touch with this worker and went on without it: start it again.");
        }

        await host.StopAsync(LongestGoodbye).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
    }

    private IHost Build(int siloPort, int gatewayPort, Workbench workbench, Eviction eviction)
    {
        HostApplicationBuilder builder = cluster.CreateHostBuilder();
        builder.UseOrleans(silo => silo
            .UseRedisClustering(cluster.Configure)
            .ConfigureEndpoints(Address, siloPort, gatewayPort, listenOnAnyHostAddress: false)
            .AddPlacementDirector<NamedSiloPlacement, NamedSiloDirector>()

            // A newcomer must reach every member whose heartbeat is fresh, so dead ones hold it up until theirs are not.
            .Configure<ClusterMembershipOptions>(membership => membership.IAmAliveTablePublishTimeout = TimeSpan.FromSeconds(5)));
        if (cluster.Secret is { } secret)
        {
            builder.UseOrleans(silo => silo.UseTls(secret.Configure));
        }

        builder.Services.AddSingleton(workbench).AddSingleton<IFatalErrorHandler>(eviction);
        return builder.Build();
    }

    private (int Silo, int Gateway) FindPorts()
    {
        try
        {
            using TcpListener silo = new(Address, Port ?? 0), gateway = new(Address, Port + 1 ?? 0);
            silo.Start();
            gateway.Start();
            return (((IPEndPoint)silo.LocalEndpoint).Port, ((IPEndPoint)gateway.LocalEndpoint).Port);
        }
        catch (SocketException error)
        {
            string cause = error.SocketErrorCode == SocketError.AddressAlreadyInUse
                ? $"port {Port} or {Port + 1} is in use"
                : "it is not an address of this machine, or the port is reserved";
            throw new SolfaException(FailureCause.Unavailable, $"Cannot listen on {Address}: {cause}.", error);
        }
    }

    /// <summary>Orleans' own handler would abort the process with a stack trace.</summary>
    private sealed class Eviction : IFatalErrorHandler
    {
        private readonly TaskCompletionSource _happened = new(TaskCreationOptions.RunContinuationsAsynchronously);

        public Task Happened => _happened.Task;

        public bool IsUnexpected(Exception exception) => true;

        public void OnFatalException(object? sender = null, string? context = null, Exception? exception = null) =>
            _happened.TrySetResult();
    }
}
