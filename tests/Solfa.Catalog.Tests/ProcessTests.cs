using Solfa.Cli;

namespace Solfa.Catalog.Tests;

public sealed class ProcessTests : IDisposable
{
    private readonly Shelf _shelf = new();

    public void Dispose() => _shelf.Dispose();

    [Fact]
    public async Task A_file_that_crashes_the_decoder_is_recorded_and_stops_nothing()
    {
        _shelf.AddEach("a.wav", "b-poison.wav", "c.wav");

        await _shelf.IndexAsync(new IndexOptions { ToolCommand = ToolThatOnPoison("kill -SEGV $$"), MaxThreads = 1 });

        Assert.Equal(["a.wav", "c.wav"], _shelf.Names);
        Assert.Equal("The file crashed the decoder.", _shelf.Library.FindFailures().Single().Reason);
    }

    [Fact]
    public async Task A_process_that_dies_once_is_not_blamed_on_its_file()
    {
        _shelf.Add("poison.wav");
        string[] tool = ToolThatOnPoison($"mkdir '{_shelf.Beside("died")}' && kill -KILL $$");

        await _shelf.IndexAsync(new IndexOptions { ToolCommand = tool });

        Assert.True(Directory.Exists(_shelf.Beside("died")));
        Assert.Equal(["poison.wav"], _shelf.Names);
    }

    [Fact]
    public async Task A_file_that_hangs_the_decoder_is_given_up()
    {
        string[] tool = ToolThatOnPoison("read -r never");
        using var pool = new ProcessPool(tool, size: 1) { TimeLimit = _ => TimeSpan.FromMilliseconds(100) };

        TrackAnswer answer = await pool.AskAsync(new TrackRequest(TrackStep.Analyze, "poison.wav", 1), CancellationToken.None);

        Assert.Contains("too long", answer.Tracks?[0].Error);
    }

    [Fact]
    public async Task A_tool_that_does_not_start_stops_the_run_and_blames_no_file()
    {
        _shelf.Add("a.wav");
        var options = new IndexOptions { ToolCommand = [_shelf.Beside("absent")] };

        await Assert.ThrowsAsync<SolfaException>(() => _shelf.IndexAsync(options));

        Assert.Empty(Shelf.RowsOf(_shelf.Db));
    }

    [Fact]
    public async Task A_killed_run_resumes_with_nothing_lost()
    {
        string[] names = [.. Enumerable.Range(10, 20).Select(number => $"{number}.wav")];
        _shelf.AddEach(names);
        int saved = _shelf.Names.Length;
        using (var index = Child.Solfa("index", _shelf.Music, "--db", _shelf.Db, "--jobs", "1"))
        {
            await index.UntilAsync(() => (saved = _shelf.Names.Length) > 0);
        }

        IndexReport report = await _shelf.IndexAsync();

        Assert.InRange(report.UnchangedCount, saved, names.Length);
        Assert.Equal(names, _shelf.Names);
    }

    [Fact]
    public async Task Other_verbs_load_neither_Orleans_nor_SQLite()
    {
        Assert.SkipUnless(OperatingSystem.IsLinux(), "Only Linux lists a process's managed libraries.");
        using var pitch = Child.Solfa("pitch", _shelf.Add("a.wav"), "-", "--json", "--jobs", "1");
        await pitch.UntilItSaysAsync("frequency");

        string loaded = await File.ReadAllTextAsync($"/proc/{pitch.Process.Id}/maps");

        Assert.Contains("Solfa.Formats.dll", loaded);
        Assert.DoesNotMatch(@"(?i)(orleans|sqlite|redis|Solfa\.Cluster|Solfa\.Catalog\.dll)[^/]*\n", loaded);
    }

    /// <summary>The real tool behind a shell, which does something else when asked to analyse a "poison" file.</summary>
    private static string[] ToolThatOnPoison(string action)
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "It needs a POSIX shell.");
        string script = $"""
            ulimit -c 0
            while read -r line; do
                case $line in *'"Step":{(int)TrackStep.Analyze}'*poison*) {action} && exit;; esac
                printf '%s\n' "$line"
            done | "$@"
            """;
        return ["/bin/sh", "-c", script, "sh", .. ThisTool.Command];
    }
}
