using System.Text.Json;

namespace Solfa.Studio;

/// <summary>
/// Marks singing and playing with a record. A take is stereo: the microphone, and what the page played meanwhile.
/// </summary>
internal sealed class SongTakeRoutes(SongStore store, PracticeHistory history)
{
    private const int SampleRate = UploadedTake.SampleRate;

    public void Map(IEndpointRouteBuilder routes)
    {
        routes.MapGet($"{SongRoutes.OneSong}/takes", ListAsync);
        routes.MapPost($"{SongRoutes.OneSong}/takes/song", context => MarkAsync(context, "song", MarkSinging));
        routes.MapPost($"{SongRoutes.OneSong}/takes/chords", context => MarkAsync(context, "chords", MarkChords));
    }

    private static Marks MarkSinging(Attempt attempt, AudioSource take, CancellationToken cancellationToken)
    {
        Score whole = attempt.Song.Score;
        Score score = attempt.Adapt(whole.WithParts(new ScorePart(whole.Part.Name, whole.Part.SungLine)));
        var options = new SingingOptions { LatencySeconds = attempt.LatencySeconds, A4Hertz = attempt.A4Hertz };
        ScoreAssessment marks = Singing.AssessScore(take, score, options, null, cancellationToken);
        return new Marks(marks.Accuracy, marks.Notes.Any(note => note.Sung is not null), json =>
        {
            json.WriteAssessment(marks);
            json.WriteObject("track", marks.Contour, track => json.WritePitchTrack(track));
        });
    }

    private static Marks MarkChords(Attempt attempt, AudioSource take, CancellationToken cancellationToken)
    {
        // A chart that was corrected to a suspension or a power chord could otherwise never be played rightly.
        bool isExtended = attempt.Song.Score.Chords.Any(symbol => symbol.Chord is { } due && ChordMarking.IsExtended(due));
        var options = new ChordOptions { Vocabulary = isExtended ? ChordVocabulary.Extended : ChordVocabulary.Standard };
        ChordTrack heard = Chords.Recognize(take, options, null, cancellationToken);
        PlayedChord[] played = PlayedChord.Compare(attempt, heard);
        double accuracy = PlayedChord.AccuracyOf(played);
        return new Marks(accuracy, played.Any(chord => chord.Heard is not null), json =>
        {
            json.WriteRounded("accuracy", accuracy, 1);
            json.WriteObjects("chords", played, chord => chord.Write(json, attempt.Capo));
        });
    }

    private static Bleed Separate(Stream stereo, CancellationToken cancellationToken)
    {
        using AudioSource audio = AudioFile.Open(stereo);
        (float[] microphone, float[] played) = StereoTake.Read(audio, SampleRate, cancellationToken);
        return Bleed.Remove(microphone, played, SampleRate, cancellationToken);
    }

    /// <summary>The history is the takes' home, so one that is deleted there is gone from here.</summary>
    private Task ListAsync(HttpContext context) => context.ReplyAsync(json => json.WriteObjects(
        "takes",
        from take in store.Find(SongRoutes.IdOf(context)).Takes
        join past in history.List() on take.Id equals past.Id
        orderby take.Id descending
        select (Song: take, Past: past),
        take =>
        {
            json.WriteNumber("id", take.Past.Id);
            json.WriteString("time", PracticeHistory.FormatTime(take.Past.Time));
            json.WriteString("kind", take.Past.Kind);
            json.WriteNumber("accuracy", take.Past.Accuracy);
            json.WriteBoolean("hasRecording", take.Past.HasRecording);
            json.WriteRounded("start", take.Song.Start, 3);
            json.WriteRounded("end", take.Song.End, 3);
            json.WriteNumber("speed", take.Song.Speed);
            json.WriteNumber("transpose", take.Song.Transpose);
        }));

    private async Task MarkAsync(HttpContext context, string kind, Func<Attempt, AudioSource, CancellationToken, Marks> mark)
    {
        KeptSong kept = store.Read(SongRoutes.IdOf(context));
        var attempt = Attempt.Of(kept.Song, context);
        await using Stream stereo = await context.ReadFileAsync();
        Bleed bleed = await Background.RunAsync(() => Separate(stereo, context.RequestAborted));

        // Loudspeakers that are heard tell the delay better than any calibration.
        attempt = attempt with { DelaySeconds = bleed.DelaySeconds ?? attempt.DelaySeconds };
        var take = new UploadedTake(bleed.Samples);
        Marks? marks = bleed.Level == BleedLevel.Drowned ? null : await take.MarkAsync(audio =>
            mark(attempt, audio, context.RequestAborted));
        await context.ReplyAsync(json =>
        {
            json.WriteString("bleed", bleed.Level.ToString().ToLowerInvariant());
            json.WriteRounded("musicStart", attempt.LatencySeconds, 3);
            marks?.Write(json);
            var details = TakeDetails.Of(attempt.Adapt(attempt.Song.Score));
            if (marks is { IsHeard: true } && take.Keep(history, kind, kept.Song.Title, marks.Accuracy, json, details) is { } id)
            {
                kept.Folder.Write(
                    new SongTake(id, attempt.Bars.Start, attempt.Bars.End, attempt.Speed, attempt.Song.Transposition));
            }
        });
    }

    private sealed record Marks(double Accuracy, bool IsHeard, Action<Utf8JsonWriter> Write);
}
