using System.Net;
using System.Net.Sockets;

namespace Solfa.Catalog.Tests;

/// <summary>A real redis-server of a test's own, on loopback, that keeps nothing on disk.</summary>
internal sealed class RedisServer : IDisposable
{
    private readonly Child _server;

    private RedisServer(string program, int port, string[] settings)
    {
        _server =
            new Child([program, "--bind", "127.0.0.1", "--port", $"{port}", "--save", "", "--appendonly", "no", .. settings]);
        int milliseconds = (int)Child.Patience.TotalMilliseconds;
        Address = $"127.0.0.1:{port},connectTimeout={milliseconds},syncTimeout={milliseconds}";
    }

    /// <summary>With time limits that outlast a busy machine, in place of the client's five seconds.</summary>
    public string Address { get; }

    /// <summary>Without redis-server the calling test is skipped, except in CI, where it fails.</summary>
    public static async Task<RedisServer> StartAsync(params string[] settings)
    {
        const string Missing = "redis-server is not installed (on Debian: apt-get install redis-server).";
        string? program = (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator)
            .Select(folder => Path.Combine(folder, "redis-server")).FirstOrDefault(File.Exists);
        Assert.False(program is null && Environment.GetEnvironmentVariable("CI") == "true", Missing);
        Assert.SkipWhen(program is null, Missing);
        var redis = new RedisServer(program, FreePort(), settings);
        await redis._server.UntilItSaysAsync("Ready to accept connections");
        return redis;
    }

    public void Dispose() => _server.Dispose();

    private static int FreePort()
    {
        using var listener = new TcpListener(IPAddress.Loopback, 0);
        listener.Start();
        return ((IPEndPoint)listener.LocalEndpoint).Port;
    }
}
