using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using Orleans.Clustering.Redis;
using Orleans.Configuration;
using Solfa.Formats;
using StackExchange.Redis;

namespace Solfa.Cluster;

/// <summary>The Redis server that holds a cluster's list of members. No work and no result passes through it.</summary>
public sealed class ClusterAddress
{
    // Changes with IWorkerGrain and its messages, so that versions which cannot talk never meet.
    private const string Protocol = "solfa-2";
    private const int DefaultPort = 6379;

    private readonly ConfigurationOptions _redis;

    private ClusterAddress(ConfigurationOptions redis) => _redis = redis;

    /// <summary>Whether Orleans' own log goes to standard error.</summary>
    public bool IsVerbose { get; private init; }

    /// <summary>What authenticates and encrypts the traffic, if anything does.</summary>
    public ClusterSecret? Secret { get; private init; }

    /// <summary>Machines with different secrets keep different lists, so that they never wait for each other.</summary>
    private string ClusterName => Secret is null ? Protocol : $"{Protocol}-{Secret.Fingerprint}";

    /// <summary>Reads <c>host:port</c>, with any of StackExchange.Redis's settings after it, or a redis(s):// URL.</summary>
    /// <exception cref="SolfaException">The text is neither. It is not repeated, because it may hold a password.</exception>
    public static ClusterAddress Parse(string text, bool isVerbose = false, ClusterSecret? secret = null)
    {
        try
        {
            ConfigurationOptions redis = text.Contains("://", StringComparison.Ordinal)
                ? FromUrl(new Uri(text))
                : ConfigurationOptions.Parse(text);
            return redis.EndPoints.Count > 0
                ? new ClusterAddress(redis) { IsVerbose = isVerbose, Secret = secret }
                : throw new FormatException();
        }
        catch (Exception error) when (error is ArgumentException or FormatException)
        {
            throw new SolfaException(
                FailureCause.InvalidValue,
                "The cluster must be a Redis server, such as localhost:6379 or redis://:password@host:6379.", error);
        }
    }

    /// <summary>Tries the server once, because Orleans would go on trying in silence.</summary>
    /// <exception cref="SolfaException">It does not answer, or refuses.</exception>
    internal async Task CheckAsync(bool willWrite, CancellationToken cancellationToken)
    {
        try
        {
            Task<ConnectionMultiplexer> connecting = ConnectionMultiplexer.ConnectAsync(_redis.Clone());
            using ConnectionMultiplexer redis = await connecting.WaitAsync(cancellationToken);
            RedisKey members = $"{ClusterName}/members/{ClusterName}";
            await redis.GetDatabase().HashGetAllAsync(members).WaitAsync(cancellationToken);
            if (willWrite)
            {
                await redis.GetDatabase().HashDeleteAsync(members, "no such member").WaitAsync(cancellationToken);
            }
        }
        catch (Exception error) when (error is RedisException or RedisCommandException or TimeoutException)
        {
            throw new SolfaException(FailureCause.Unavailable, $"Redis at {this} {FaultOf(error)}.", error);
        }
    }

    /// <summary>What a worker's host and an indexer's share. It takes no settings from files or from the environment.</summary>
    internal HostApplicationBuilder CreateHostBuilder()
    {
        HostApplicationBuilder builder = Host.CreateEmptyApplicationBuilder(new() { ContentRootPath = AppContext.BaseDirectory });
        builder.Services.AddSingleton<IHostLifetime, CallersLifetime>();
        builder.Services.Configure<ClusterOptions>(cluster => cluster.ClusterId = cluster.ServiceId = ClusterName);
        if (IsVerbose)
        {
            builder.Logging.AddConsole(console => console.LogToStandardErrorThreshold = LogLevel.Trace);
        }

        return builder;
    }

    internal void Configure(RedisClusteringOptions options) => options.ConfigurationOptions = _redis.Clone();

    /// <summary>The server's address, without its password.</summary>
    public override string ToString() => string.Join(", ", _redis.EndPoints.Select(EndPointCollection.ToString));

    /// <summary>The server's own words are the only place where it says why it refuses.</summary>
    private string FaultOf(Exception error)
    {
        bool Says(params string[] phrases) =>
            phrases.Any(phrase => error.ToString().Contains(phrase, StringComparison.OrdinalIgnoreCase));

        return Says("WRONGPASS", "NOAUTH", "AuthenticationFailure", "ERR AUTH") ? "does not accept the user or the password"
            : Says("DB index", "database does not exist") ? $"has no database {_redis.DefaultDatabase}"
            : Says("NOPERM") ? "denies this user the keys solfa-* or the commands for hashes"
            : Says("READONLY", "replica") ? "is a read-only replica"
            : error is RedisServerException ? $"refuses: {Quotation.Of(error.Message)}"
            : "does not answer";
    }

    private static ConfigurationOptions FromUrl(Uri url)
    {
        if (url.Scheme is not ("redis" or "rediss"))
        {
            throw new FormatException();
        }

        string[] login = [.. url.UserInfo.Split(':', 2).Select(Uri.UnescapeDataString)];
        return new ConfigurationOptions
        {
            EndPoints = { { url.IdnHost, url.IsDefaultPort ? DefaultPort : url.Port } },
            Ssl = url.Scheme == "rediss",
            User = login is [{ Length: > 0 } user, _] ? user : null,
            Password = login[^1].Length > 0 ? login[^1] : null,
            DefaultDatabase = int.TryParse(url.AbsolutePath.Trim('/'), out int database) ? database : null,
        };
    }

    /// <summary>Leaves Ctrl-C and other signals to the caller.</summary>
    private sealed class CallersLifetime : IHostLifetime
    {
        public Task WaitForStartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

        public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;
    }
}
