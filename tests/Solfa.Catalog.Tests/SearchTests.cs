using System.Numerics.Tensors;
using Solfa.Formats;

namespace Solfa.Catalog.Tests;

public sealed class SearchTests
{
    [Theory]
    [InlineData(null, null, null, null, new long[] { 6, 1, 3, 2, 4 })]
    [InlineData("JAZZ", null, null, null, new long[] { 1, 3 })]
    [InlineData("rock", null, null, null, new long[] { 2 })]
    [InlineData("Hip Hop", null, null, null, new long[] { 6 })]
    [InlineData(null, "Gb major", null, null, new long[] { 1 })]
    [InlineData("jazz", " am ", null, null, new long[] { 3 })]
    [InlineData(null, null, "128-140", null, new long[] { 3, 2 })]
    [InlineData(null, null, "140 – 128 BPM", null, new long[] { 3, 2 })]
    [InlineData(null, null, "130..", null, new long[] { 3 })]
    [InlineData(null, null, "..96,5", null, new long[] { 6, 1 })]
    [InlineData(null, null, "96", null, new long[] { 1 })]
    [InlineData(null, null, null, "flac  CAFÉ", new long[] { 1 })]
    [InlineData(null, "11b", null, null, new long[0])]
    [InlineData(null, "8A", null, null, new long[] { 3, 2 })]
    [InlineData(null, "1m", null, null, new long[] { 3, 2 })]
    [InlineData(null, null, "97 to 97", null, new long[] { 1 })]
    [InlineData(null, null, null, "cafe", new long[] { 1 })]
    [InlineData(null, null, null, "Cafe\u0301 \u1107\u1169\u11B7", new long[] { 1 })]
    [InlineData(null, null, null, "IT’S\u00A0late", new long[] { 3 })]
    [InlineData(null, null, null, "%", new long[] { 2 })]
    [InlineData(null, null, null, "it's", new long[] { 3 })]
    [InlineData(null, null, null, "' OR 1=1 --", new long[0])]
    public void Filters_are_read_as_people_type_them(string? genre, string? key, string? tempo, string? words, long[] expected)
    {
        using Shelf shelf = FixtureIndex.Load();

        Assert.Equal(expected, shelf.Library.Find(FilterText.Parse(genre, key, tempo, words)).Select(track => track.Id));
    }

    [Fact]
    public void A_mistyped_tempo_gives_a_range_or_a_refusal()
    {
        const string Letters = "0123456789.,-:~ eEtobpmN∞";
        var random = new Random(1);
        for (int round = 0; round < 2000; round++)
        {
            char[] text = [.. "118.5-126 bpm"];
            text[random.Next(text.Length)] = Letters[random.Next(Letters.Length)];
            text[random.Next(text.Length)] = Letters[random.Next(Letters.Length)];
            TrackFilter? filter = null;

            Exception? error = Record.Exception(() => filter = FilterText.Parse(null, null, new string(text), null));

            Assert.True(error is null or SolfaException, new string(text));
            Assert.False(filter?.MinBeatsPerMinute > filter?.MaxBeatsPerMinute, new string(text));
        }
    }

    [Theory]
    [InlineData(null, 1)]
    [InlineData(null, 7)]
    [InlineData("jazz", 3)]
    public void The_nearest_tracks_are_those_that_a_full_sort_gives(string? genre, int threads)
    {
        using var shelf = new Shelf();
        var random = new Random(1);

        // So few values that many distances tie.
        (string Path, string Genre, float[] Vector)[] rows = [.. Enumerable.Range(0, 300).Select(_ => (
            $"/{random.NextInt64()}", random.Next(2) == 0 ? "jazz" : "blues", random.GetItems([0f, 1f, 2f], 4)))];
        var search = new NearestSearch(12, new TrackFilter { Genre = genre }) { MaxThreads = threads, LeastRowsPerThread = 1 };
        IReadOnlyList<SimilarTrack> nearest = shelf.Library.Ask(database =>
        {
            using var index = new IndexWriter(database);
            foreach ((string path, string label, float[] vector) in rows)
            {
                index.Save(new MusicFile(path, 1, 1, "/"), hash: "", [new TrackAnalysis { Genre = label, Vector = vector }]);
            }

            return search.Run(database, rows[0].Vector, rows[0].Path);
        });

        Assert.Equal(
            rows.Skip(1).Where(row => genre is null || row.Genre == genre)
                .OrderBy(row => TensorPrimitives.Distance(row.Vector, rows[0].Vector))
                .ThenBy(row => row.Path, StringComparer.Ordinal).Take(12).Select(row => row.Path),
            nearest.Select(similar => similar.Track.Path));
    }

    [Fact]
    public async Task A_song_is_nearest_to_its_like_from_inside_the_library_and_outside()
    {
        using var shelf = new Shelf();
        shelf.Add("song.wav", seconds: 12);
        shelf.Add("same-song.wav", take: 1, seconds: 12);
        shelf.Add("chipmunks.wav", seconds: 24, semitones: 19);
        await shelf.IndexAsync();
        File.Copy(shelf["song.wav"], shelf.Beside("outside.wav"));

        IReadOnlyList<SimilarTrack> inside = shelf.Library.FindSimilar(shelf["song.wav"]);
        IReadOnlyList<SimilarTrack> outside = shelf.Library.FindSimilar(shelf.Beside("outside.wav"));

        Assert.Equal(["same-song.wav", "chipmunks.wav"], inside.Select(similar => shelf.NameOf(similar.Track.Path)));
        Assert.Equal([0, .. inside.Select(similar => similar.Distance)], outside.Select(similar => similar.Distance));
    }

    [Fact]
    public async Task Silence_is_indexed_but_is_like_nothing()
    {
        using var shelf = new Shelf();
        AtomicFile.Write(shelf["silence.wav"], stream => WavFile.Write(stream, Signals.Silence(2).AsAudio()));
        await shelf.IndexAsync();

        Assert.Null(shelf.Library.Find().Single().Genre);
        Assert.Contains("silent", Assert.Throws<SolfaException>(() => shelf.Library.FindSimilar(shelf["silence.wav"])).Message);
        Assert.Empty(shelf.Library.FindSimilar(shelf.Add("song.wav")));
    }
}
