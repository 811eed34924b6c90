using Microsoft.Data.Sqlite;
using Solfa.Catalog;
using Solfa.Formats;

namespace Solfa.Studio.Tests;

public sealed class HistoryTests : IDisposable
{
    private readonly TempFolder _folder = new();

    private string FilePath => _folder[PracticeHistory.FileName];

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void A_file_of_schema_1_still_opens_and_takes_more()
    {
        File.Copy(Path.Combine(AppContext.BaseDirectory, "Fixtures", "history-1.db"), FilePath);
        var history = new PracticeHistory(_folder.Root);

        Assert.Equal(
            [(1, "note", "A4", 100, true), (2, "song", "茉莉花 (Jasmine Flower)", 71.5, false)],
            history.List().Select(take => ((int)take.Id, take.Kind, take.Title, take.Accuracy, take.HasRecording)));
        Assert.Equal(new DateTimeOffset(2026, 1, 2, 3, 4, 5, TimeSpan.Zero), history.List()[0].Time);
        Assert.Equal(440,
            Singing.AssessNote(AudioFile.Open(new MemoryStream(history.RecordingOf(1)!)), new Pitch(69)).SungHertz!.Value, 1.0);
        var details = TakeDetails.Of(Tunes.Find("amazing-grace")!.Excerpt(1, 3), plannedBars: 8);
        Assert.Equal(3, history.Add(new PastTake("song", "Grace", 50, 4) { Details = details }, mp3: null));
        Assert.Equal([new(), new(), details], history.List().OrderBy(take => take.Id).Select(take => take.Details));
        Assert.Equal((0, 2, 3, 8), (details.FirstBar, details.LastBar, details.PlayedBars, details.PlannedBars));
    }

    [Fact]
    public void Deleting_a_take_erases_it_and_its_recording_from_the_file()
    {
        var history = new PracticeHistory(_folder.Root);
        long id = history.Add(new PastTake("song", "It's; \"quoted\"", 80, 3), [.. Enumerable.Repeat((byte)'z', 50_000)]);

        Assert.True(history.Delete(id));

        Assert.Null(history.RecordingOf(id));
        Assert.DoesNotMatch("quoted|zzzz", File.ReadAllText(FilePath));
        Assert.InRange(new FileInfo(FilePath).Length, 0, 40_000);
        Assert.False(history.Delete(id));
    }

    [Theory]
    [InlineData("PRAGMA user_version = 2", "newer Solfa")]
    [InlineData("PRAGMA application_id = 7", "not Solfa's practice history")]
    [InlineData(null, "not a database")]
    public void A_newer_foreign_or_damaged_file_is_refused_and_left_alone(string? change, string words)
    {
        _ = new PracticeHistory(_folder.Root);
        if (change is null)
        {
            File.WriteAllText(FilePath, new string('x', 5000));
        }
        else
        {
            using SqliteConnection database = Open();
            Run(database, change);
        }

        byte[] before = File.ReadAllBytes(FilePath);

        Assert.Contains(
            words, Assert.Throws<SolfaException>(() => new PracticeHistory(_folder.Root)).Message, StringComparison.Ordinal);
        Assert.Equal(before, File.ReadAllBytes(FilePath));
    }

    [Fact]
    public void A_history_and_a_librarys_index_are_not_taken_for_each_other()
    {
        _ = new PracticeHistory(_folder.Root);
        MusicLibrary.OpenOrCreate(_folder[$"other/{PracticeHistory.FileName}"]);

        Assert.Throws<SolfaException>(() => MusicLibrary.OpenOrCreate(FilePath));
        Assert.Throws<SolfaException>(() => new PracticeHistory(_folder["other"]));
    }

    [Fact]
    public async Task A_kill_during_a_write_loses_no_take_that_was_answered()
    {
        Prerequisites.RequirePages();
        byte[] take = Sounds.Sung(69, 0.5).AsWav();
        using (var solfa = new SolfaProcess("studio", "--no-open", "--port", "0", "--data", _folder.Root))
        {
            using HttpClient client = RunningStudio.ClientOf(await solfa.ReadAddressAsync());
            (await client.PostAsync("/app/takes/note?pitch=69", new ByteArrayContent(take))).EnsureSuccessStatusCode();

            // An open read holds the next write back between its journal and its commit.
            using SqliteConnection reader = Open();
            Run(reader, "BEGIN; SELECT count(*) FROM takes");
            Task<HttpResponseMessage> writing = client.PostAsync("/app/takes/note?pitch=70", new ByteArrayContent(take));
            while (!File.Exists(FilePath + "-journal") && !writing.IsCompleted)
            {
                await Task.Delay(20);
            }

            solfa.Process.Kill();
            await Assert.ThrowsAsync<HttpRequestException>(() => writing);
        }

        PastTake kept = Assert.Single(new PracticeHistory(_folder.Root).List());
        Assert.Equal(("A4", true), (kept.Title, kept.HasRecording));
        using SqliteConnection database = Open();
        Assert.Equal("ok", Run(database, "PRAGMA integrity_check"));
    }

    [Fact]
    public async Task The_export_keeps_a_title_from_running_as_a_formula()
    {
        using var studio = new RunningStudio();
        studio.History.Add(new PastTake("song", "=1+1", 80, 3) { Time = DateTimeOffset.UnixEpoch }, mp3: null);

        Assert.Equal("time,kind,title,accuracy,seconds\n1970-01-01T00:00:00Z,song,'=1+1,80,3\n",
            await studio.Client.GetStringAsync("/app/takes.csv"));
    }

    private static object? Run(SqliteConnection database, string sql)
    {
        using var command = new SqliteCommand(sql, database);
        return command.ExecuteScalar();
    }

    private SqliteConnection Open()
    {
        var database = new SqliteConnection($"Data Source={FilePath};Pooling=false");
        database.Open();
        return database;
    }
}
