using System.Collections.Concurrent;
using System.Net;
using System.Net.Security;
using System.Net.Sockets;
using System.Security.Authentication;
using System.Text.RegularExpressions;
using Solfa.Cluster;

namespace Solfa.Catalog.Tests;

public sealed partial class ClusterTests : IDisposable
{
    private readonly Shelf _shelf = new();

    public void Dispose() => _shelf.Dispose();

    [Fact]
    public async Task Three_workers_of_which_one_is_killed_give_the_rows_of_a_local_run()
    {
        using RedisServer redis = await RedisServer.StartAsync();
        using Child victim = Worker(redis), second = Worker(redis), third = Worker(redis);
        _shelf.AddEach([.. Enumerable.Range(0, 40).Select(number => $"album {number % 3}/곡 {number}.wav")]);
        File.WriteAllText(_shelf["bad.mp3"], "not audio");
        await MusicLibrary.OpenOrCreate(_shelf.Beside("local.db")).IndexAsync(_shelf.Music);
        await Task.WhenAll(new[] { victim, second, third }.Select(worker => worker.UntilItSaysAsync("has joined")));
        string address = LoopbackAddress().Match(victim.Output).Value;
        ConcurrentQueue<string> news = [];
        var client = new ClusterClient(ClusterAddress.Parse(redis.Address), _shelf.Music, news.Enqueue);

        // The run cannot go on while it reports progress, so the victim dies with files in hand.
        var killer = new OnProgress(share =>
        {
            if (share > 0.25 && !victim.Process.HasExited)
            {
                victim.UntilAsync(() => IsInNews($"Worker {address} takes")).Wait();
                victim.Process.Kill();
                victim.Process.WaitForExit();
            }
        });
        using var patience = new CancellationTokenSource(Child.Patience);
        IndexReport report = await _shelf.Library.IndexAsync(
            _shelf.Music, new() { Workforce = client.WorkAsync }, killer, patience.Token);

        Assert.Equal((40, 0, 1), (report.AnalyzedCount, report.RecognizedCount, report.Failures.Count));
        Assert.Equal(Shelf.RowsOf(_shelf.Beside("local.db")), Shelf.RowsOf(_shelf.Db));
        Assert.True(IsInNews($"Lost touch with worker {address}"), string.Join('\n', news));

        bool IsInNews(string start) => news.Any(line => line.StartsWith(start, StringComparison.Ordinal));
    }

    [Fact]
    public async Task A_worker_may_join_late_with_the_folder_mounted_elsewhere_and_reads_only_under_it()
    {
        using RedisServer redis = await RedisServer.StartAsync();
        _shelf.AddEach("jazz/a.wav", "../private.wav", "../other/b.wav");
        File.Copy(_shelf["jazz/a.wav"], _shelf.Beside("mount/jazz/a.wav"));
        File.CreateSymbolicLink(_shelf["jazz/link.wav"], _shelf.Beside("private.wav"));
        File.CreateSymbolicLink(_shelf.Beside("mount/jazz/link.wav"), _shelf.Beside("private.wav"));
        using var index = Child.Solfa(
            "index", _shelf["jazz"], "--root", _shelf.Music, "--db", _shelf.Db, "--cluster", redis.Address);
        await index.UntilItSaysAsync("Waiting for workers");

        using Child worker = Worker(redis, _shelf.Beside("mount"));
        await index.UntilItSaysAsync("1 analysed, 1 failed.");
        var unshared = CliRun.Of("index", _shelf.Beside("other"), "--db", _shelf.Db, "--cluster", redis.Address);

        Assert.Equal(["jazz/a.wav"], _shelf.Names);
        Assert.Contains("under its root", _shelf.Library.FindFailures().Single().Reason);
        Assert.Equal(1, unshared.Status);
        Assert.Contains("No worker can be used: it does not see these files", unshared.Error);
    }

    [Fact]
    public void A_worker_finds_no_file_outside_its_root()
    {
        string inside = _shelf.Add("a.wav"), outside = _shelf.Add("../music-2/a.wav");
        long size = new FileInfo(inside).Length;
        var folder = new SharedFolder(_shelf.Music);
        var identity = FileIdentity.Of(inside, readsAll: false);

        Assert.Equal(inside, folder.Locate(new SharedFile(inside, "", size, identity)));
        Assert.Equal(inside, folder.Locate(new SharedFile(outside, "a.wav", size, identity)));
        Assert.Null(folder.Locate(new SharedFile(inside, "a.wav", size + 1, identity)));
        Assert.All(
            [outside, "../music-2/a.wav", "x/../../music-2/a.wav", "a.wav\0", ""],
            path => Assert.Null(folder.Locate(new(path, path, size, identity))));
    }

    [Fact]
    public void A_worker_tells_a_copy_from_another_file_of_its_name_and_size()
    {
        byte[] bytes = new byte[1 << 20];
        string original = _shelf["a.wav"], mounted = _shelf.Beside("mount/a.wav");
        File.WriteAllBytes(original, bytes);
        SharedFolder here = new(_shelf.Music), there = new(_shelf.Beside("mount"));
        string? Find(int changedByte, bool readsAll)
        {
            File.WriteAllBytes(mounted, [.. bytes.Select((value, index) => index == changedByte ? (byte)1 : value)]);
            File.SetLastWriteTimeUtc(mounted, DateTime.UnixEpoch.AddYears(40));
            return there.Locate(here.Share(original, bytes.Length, readsAll));
        }

        Assert.Null(Find(changedByte: 9000, readsAll: false));
        Assert.Null(Find(changedByte: 9000, readsAll: true));
        Assert.Equal(mounted, Find(changedByte: -1, readsAll: true));
    }

    [Fact]
    public async Task A_worker_with_a_secret_serves_only_those_who_have_it()
    {
        using RedisServer redis = await RedisServer.StartAsync();
        _shelf.Add("a.wav");
        string secretFile = _shelf.Beside("secret.txt");
        File.WriteAllText(secretFile, "a secret of some length\r\n");
        using var worker = Child.Solfa("worker", "--cluster", redis.Address, "--root", _shelf.Music, "--secret-file", secretFile);
        await worker.UntilItSaysAsync("has joined");
        var address = IPEndPoint.Parse(LoopbackAddress().Match(worker.Output).Value);

        var run = CliRun.Of("index", _shelf.Music, "--db", _shelf.Db, "--cluster", redis.Address, "--secret-file", secretFile);

        Assert.Equal(0, run.Status);
        Assert.Equal(["a.wav"], _shelf.Names);
        Assert.True(await IsGreetedAsync(address, new ClusterSecret("a secret of some length")));
        Assert.False(await IsGreetedAsync(address, new ClusterSecret("another secret as long")));
        Assert.False(await IsGreetedAsync(address, secret: null));
    }

    [Theory]
    [InlineData("", ",defaultDatabase=99", "has no database 99")]
    [InlineData("--requirepass right", ",password=wrong", "does not accept the user or the password")]
    [InlineData("--user guest on >word ~other* &* +@all", ",user=guest,password=word", "denies this user the keys")]
    public async Task A_refusal_by_Redis_is_named(string server, string client, string words)
    {
        using RedisServer redis = await RedisServer.StartAsync(server.Split(' ', StringSplitOptions.RemoveEmptyEntries));

        // The client goes on trying for as long as it may, even when it has been refused.
        SolfaException error = await Assert.ThrowsAsync<SolfaException>(
            () => ClusterAddress.Parse($"{redis.Address}{client},connectTimeout=4000").CheckAsync(willWrite: true, default));

        Assert.Contains(words, error.Message);
    }

    [Theory]
    [InlineData("127.0.0.1:7000,password=secret", "127.0.0.1:7000")]
    [InlineData("redis://:secret@127.0.0.1/2", "127.0.0.1:6379")]
    public void An_address_is_shown_without_its_password(string text, string shown) =>
        Assert.Equal(shown, ClusterAddress.Parse(text).ToString());

    /// <summary>A silo opens by saying who it is, once TLS has let the caller in.</summary>
    private static async Task<bool> IsGreetedAsync(IPEndPoint worker, ClusterSecret? secret)
    {
        using var connection = new TcpClient();
        await connection.ConnectAsync(worker);
        using var tls = new SslStream(connection.GetStream());
        var workersSecret = new ClusterSecret("a secret of some length");
        try
        {
            await tls.AuthenticateAsClientAsync(new SslClientAuthenticationOptions
            {
                TargetHost = "solfa",
                LocalCertificateSelectionCallback = (_, _, _, _, _) => secret?.Certificate!,
                RemoteCertificateValidationCallback =
                    (_, peer, _, _) => peer!.GetPublicKey().SequenceEqual(workersSecret.Certificate.GetPublicKey()),
            });
            return await tls.ReadAsync(new byte[1]).AsTask().WaitAsync(Child.Patience) > 0;
        }
        catch (Exception error) when (error is IOException or AuthenticationException)
        {
            return false;
        }
    }

    private Child Worker(RedisServer redis, string? root = null) =>
        Child.Solfa("worker", "--cluster", redis.Address, "--root", root ?? _shelf.Music, "--jobs", "1");

    [GeneratedRegex(@"127\.0\.0\.1:\d+")]
    private static partial Regex LoopbackAddress();
}
