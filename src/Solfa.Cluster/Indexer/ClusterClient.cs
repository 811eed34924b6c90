using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Orleans.Configuration;
using Solfa.Catalog;

namespace Solfa.Cluster;

/// <summary>An indexer's link to a cluster. It only calls out, and listens on no port.</summary>
/// <param name="cluster">Where the members are listed.</param>
/// <param name="root">The folder here that is the workers' root.</param>
/// <param name="report">Told in a sentence when a worker comes or goes.</param>
public sealed class ClusterClient(ClusterAddress cluster, string root, Action<string> report)
{
    private static readonly TimeSpan RetryDelay = TimeSpan.FromSeconds(1);

    /// <summary>The same settings, with which the cluster's workers read the files in place of this machine's cores.</summary>
    public IndexOptions TakeOver(IndexOptions options) => options with { Workforce = WorkAsync };

    /// <summary>Has the workers read a run's files, and waits for workers while there are none.</summary>
    /// <exception cref="SolfaException">Redis does not answer, or no worker is fit for this run.</exception>
    internal async Task WorkAsync(IndexRun run, CancellationToken cancellationToken)
    {
        await cluster.CheckAsync(willWrite: false, cancellationToken);
        report($"Waiting for workers at {cluster} that have {(cluster.Secret is null ? "no" : "the same")} secret.");
        using IHost host = Build();
        await host.StartAsync(cancellationToken);
        try
        {
            IGrainFactory grains = host.Services.GetRequiredService<IGrainFactory>();
            var dispatcher = new Dispatcher(run, grains, new SharedFolder(root), report);
            await dispatcher.RunAsync(host.Services.GetRequiredService<IMembershipTable>(), cancellationToken);
        }
        finally
        {
            await host.StopAsync(RetryDelay).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
    }

    private IHost Build()
    {
        HostApplicationBuilder builder = cluster.CreateHostBuilder();
        builder.UseOrleansClient(client => client
            .UseRedisClustering(cluster.Configure)
            .Configure<GatewayOptions>(gateways => gateways.GatewayListRefreshPeriod = 2 * RetryDelay)
            .Configure<ClientMessagingOptions>(messaging => messaging.ResponseTimeout = TimeSpan.FromSeconds(15))
            .UseConnectionRetryFilter(async (_, token) =>
            {
                await Task.Delay(RetryDelay, token);
                return true;
            }));
        if (cluster.Secret is { } secret)
        {
            builder.UseOrleansClient(client => client.UseTls(secret.Configure));
        }

        return builder.Build();
    }
}
