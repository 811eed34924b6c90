using System.Collections.Concurrent;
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

        Assert.Equal(inside, folder.Locate(new SharedFile(inside, "", size)));
        Assert.Equal(inside, folder.Locate(new SharedFile(outside, "a.wav", size)));
        Assert.Null(folder.Locate(new SharedFile(inside, "a.wav", size + 1)));
        Assert.All(
            [outside, "../music-2/a.wav", "x/../../music-2/a.wav", "a.wav\0", ""],
            path => Assert.Null(folder.Locate(new(path, path, size))));
    }

    [Theory]
    [InlineData("127.0.0.1:7000,password=secret", "127.0.0.1:7000")]
    [InlineData("redis://:secret@127.0.0.1/2", "127.0.0.1:6379")]
    public void An_address_is_shown_without_its_password(string text, string shown) =>
        Assert.Equal(shown, ClusterAddress.Parse(text).ToString());

    private Child Worker(RedisServer redis, string? root = null) =>
        Child.Solfa("worker", "--cluster", redis.Address, "--root", root ?? _shelf.Music, "--jobs", "1");

    [GeneratedRegex(@"127\.0\.0\.1:\d+")]
    private static partial Regex LoopbackAddress();
}
