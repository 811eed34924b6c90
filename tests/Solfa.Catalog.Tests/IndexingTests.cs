namespace Solfa.Catalog.Tests;

public sealed class IndexingTests : IDisposable
{
    private readonly Shelf _shelf = new();

    public void Dispose() => _shelf.Dispose();

    [Fact]
    public async Task A_row_holds_the_songs_genre_key_and_tempo_and_the_song_is_untouched()
    {
        string path = _shelf.Add("노래 🎵.wav", seconds: 32, semitones: 2);
        (byte[] content, DateTime written) = (File.ReadAllBytes(path), File.GetLastWriteTimeUtc(path));

        await _shelf.IndexAsync();

        Track track = _shelf.Library.Find().Single();
        Assert.Equal((path, Key.Parse("A major")), (track.Path, track.Key));
        Assert.Equal(Genre.Classify(Formats.AudioFile.Open(path)).Label, track.Genre);
        Assert.Equal(DemoSong.BeatsPerMinute * Math.Pow(2, 2 / 12.0), track.BeatsPerMinute!.Value, tolerance: 2);
        Assert.Equal(content, File.ReadAllBytes(path));
        Assert.Equal(written, File.GetLastWriteTimeUtc(path));
        Assert.Equal([_shelf.Db], Directory.GetFiles(Path.GetDirectoryName(_shelf.Db)!));
    }

    [Fact]
    public async Task Nothing_is_opened_when_nothing_has_changed()
    {
        _shelf.AddEach("a.wav", "b/c.WAV");
        File.WriteAllText(_shelf["bad.mp3"], "not audio");
        await _shelf.IndexAsync();

        IndexReport report = await _shelf.IndexAsync(new ScriptedReader(_ => throw new InvalidOperationException()).Options);

        Assert.Equal((2, 1, 0), (report.UnchangedCount, report.FailedBeforeCount, report.Failures.Count));
    }

    [Fact]
    public async Task Changes_give_the_rows_that_a_fresh_index_has()
    {
        _shelf.AddEach("same.wav", "moved.wav", "deleted.wav", "changed.wav", "touched.wav");
        await _shelf.IndexAsync();
        File.Move(_shelf["moved.wav"], _shelf["new/place.wav"]);
        File.Copy(_shelf["same.wav"], _shelf["copy.wav"]);
        File.Delete(_shelf["deleted.wav"]);
        File.SetLastWriteTimeUtc(_shelf["touched.wav"], DateTime.UnixEpoch);
        File.SetLastWriteTimeUtc(_shelf.Add("changed.wav", take: 9), DateTime.UnixEpoch);

        IndexReport report = await _shelf.IndexAsync();

        Assert.Equal((1, 3, 1, 1), (report.AnalyzedCount, report.RecognizedCount, report.UnchangedCount, report.RemovedCount));
        await MusicLibrary.OpenOrCreate(_shelf.Beside("fresh.db")).IndexAsync(_shelf.Music, new IndexOptions { MaxThreads = 1 });
        Assert.Equal(Shelf.RowsOf(_shelf.Beside("fresh.db")), Shelf.RowsOf(_shelf.Db));
    }

    [Fact]
    public async Task A_renamed_library_is_recognised_and_a_neighbouring_folder_is_left_alone()
    {
        _shelf.AddEach("rock/a.wav", "rock2/b.wav");
        await _shelf.IndexAsync();
        Directory.Move(_shelf["rock"], _shelf["roc"]);

        IndexReport report = await _shelf.Library.IndexAsync(_shelf["roc"]);

        Assert.Equal((0, 1), (report.AnalyzedCount, report.RecognizedCount));
        Assert.Equal(["roc/a.wav", "rock2/b.wav"], _shelf.Names);
    }

    [Fact]
    public async Task An_unplugged_drive_empties_nothing_unless_pruned()
    {
        _shelf.AddEach("a.wav", "b.wav");
        await _shelf.IndexAsync();
        Directory.Move(_shelf.Music, _shelf.Beside("away"));

        await Assert.ThrowsAsync<SolfaException>(() => _shelf.IndexAsync());
        Directory.CreateDirectory(_shelf.Music);
        Assert.Equal(2, (await _shelf.IndexAsync()).OutOfReachCount);
        Assert.Equal(["a.wav", "b.wav"], _shelf.Names);
        Assert.Equal(2, (await _shelf.IndexAsync(new IndexOptions { Prune = true })).RemovedCount);
    }

    [Fact]
    public async Task A_drive_that_was_mounted_inside_the_folder_is_told_from_a_deleted_album()
    {
        _shelf.AddEach("a.wav", "usb/b.wav", "album/c.wav");
        await _shelf.IndexAsync(new IndexOptions { MountPoints = () => new HashSet<string> { _shelf["usb"] } });
        Directory.Delete(_shelf["usb"], recursive: true);
        Directory.Delete(_shelf["album"], recursive: true);

        await _shelf.IndexAsync();

        Assert.Equal(["a.wav", "usb/b.wav"], _shelf.Names);
    }

    [Fact]
    public async Task Two_drives_that_take_turns_at_one_place_both_keep_their_tracks()
    {
        _shelf.AddEach("a1.wav", "a2.wav");
        await _shelf.IndexAsync();
        Directory.Move(_shelf.Music, _shelf.Beside("first"));
        _shelf.Add("b.wav", take: 5);

        Assert.Equal(2, (await _shelf.IndexAsync()).OutOfReachCount);
        Assert.Equal(2, (await _shelf.IndexAsync()).OutOfReachCount);
        Directory.Delete(_shelf.Music, recursive: true);
        Directory.Move(_shelf.Beside("first"), _shelf.Music);
        Assert.Equal(2, (await _shelf.IndexAsync()).UnchangedCount);
        File.Delete(_shelf["a2.wav"]);
        await _shelf.IndexAsync();

        Assert.Equal(["a1.wav", "b.wav"], _shelf.Names);
    }

    [Fact]
    public async Task Links_to_files_are_read_and_links_to_folders_cannot_loop()
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "Links need a privilege on Windows.");
        _shelf.AddEach("a.wav", "../elsewhere.wav");
        File.CreateSymbolicLink(_shelf["link.wav"], _shelf.Beside("elsewhere.wav"));
        Directory.CreateSymbolicLink(_shelf["loop"], _shelf.Music);

        Assert.Contains("link to a folder", Assert.Single((await _shelf.IndexAsync()).Warnings));
        File.Delete(_shelf.Beside("elsewhere.wav"));
        Assert.Equal(1, (await _shelf.IndexAsync()).OutOfReachCount);
        Assert.Equal(["a.wav", "link.wav"], _shelf.Names);
    }

    [Fact]
    public async Task Housekeeping_files_are_skipped_but_albums_that_start_with_a_dot_are_not()
    {
        _shelf.AddEach("...And More/a.wav", "._a.wav", ".Trash-1000/b.wav", "$RECYCLE.BIN/c.wav", "cover.jpg");

        Assert.Equal(1, (await _shelf.IndexAsync()).PassedOver.Count);

        Assert.Equal(["...And More/a.wav"], _shelf.Names);
    }

    [Fact]
    public async Task Bad_files_are_recorded_with_their_reasons_and_read_again_on_request()
    {
        _shelf.Add("good.wav");
        File.WriteAllText(_shelf["empty.mp3"], "");
        File.WriteAllText(_shelf["text.flac"], "This is not audio at all.");

        await _shelf.IndexAsync();

        Assert.Equal(["good.wav"], _shelf.Names);
        Assert.Equal(["empty.mp3", "text.flac"], _shelf.Library.FindFailures().Select(failure => _shelf.NameOf(failure.Path)));
        Assert.Equal("The file is empty.", _shelf.Library.FindFailures().First().Reason);
        Assert.Equal(2, (await _shelf.IndexAsync(new IndexOptions { RetryFailures = true })).Failures.Count);
    }

    [Fact]
    public async Task A_passing_obstacle_loses_no_row_and_is_tried_again()
    {
        _shelf.Add("old.wav");
        await _shelf.IndexAsync();
        File.SetLastWriteTimeUtc(_shelf["old.wav"], DateTime.UnixEpoch);
        _shelf.Add("new.wav", take: 1);

        await _shelf.IndexAsync(new ScriptedReader(_ => new TrackAnswer(Obstacle: "It is locked.")).Options);
        Assert.Equal(["old.wav"], _shelf.Names);
        await _shelf.IndexAsync();

        Assert.Equal(["new.wav", "old.wav"], _shelf.Names);
        Assert.Empty(_shelf.Library.FindFailures());
    }

    [Fact]
    public async Task Rows_of_another_model_are_not_compared_and_are_made_again()
    {
        _shelf.AddEach("a.wav", "b.wav");
        await _shelf.IndexAsync();
        _shelf.Execute("UPDATE models SET name = 'older'");

        Assert.Empty(_shelf.Library.FindSimilar(_shelf["a.wav"]));
        Assert.Equal(2, (await _shelf.IndexAsync()).AnalyzedCount);
        Assert.False(_shelf.Library.HasOutdatedTracks);
    }

    [Fact]
    public async Task A_cancelled_run_keeps_its_rows_and_can_still_find_moved_files()
    {
        _shelf.Add("old.wav", take: 9);
        await _shelf.IndexAsync();
        File.Move(_shelf["old.wav"], _shelf["z.wav"]);
        _shelf.AddEach("a.wav", "b.wav");
        using var stop = new CancellationTokenSource();
        var stopAtFirstRow = new OnProgress(_ => stop.Cancel());

        await Assert.ThrowsAnyAsync<OperationCanceledException>(() =>
            _shelf.Library.IndexAsync(_shelf.Music, new IndexOptions { MaxThreads = 1 }, stopAtFirstRow, stop.Token));
        IndexReport report = await _shelf.IndexAsync();

        Assert.Equal((1, 1, 1), (report.UnchangedCount, report.AnalyzedCount, report.RecognizedCount));
        Assert.Equal(["a.wav", "b.wav", "z.wav"], _shelf.Names);
    }
}
