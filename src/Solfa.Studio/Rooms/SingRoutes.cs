namespace Solfa.Studio;

/// <summary>The Sing along room: tunes and dropped scores, their accompaniment, and the marking of a take.</summary>
internal sealed class SingRoutes(PracticeHistory history)
{
    private const int CountInBars = 1;
    private const int BackingSampleRate = 22_050;

    private readonly Shelf<TitledScore> _dropped = new(capacity: 16);

    public void Map(IEndpointRouteBuilder routes)
    {
        routes.MapGet("/app/tunes", ListAsync);
        routes.MapPost("/app/scores", OpenAsync);
        routes.MapGet("/app/score", DescribeAsync);
        routes.MapGet("/app/score/audio", PlayAsync);
        routes.MapPost("/app/score/sheet", context => AnnotatedSheet.ReplyAsync(context, Find(context).Score));
        routes.MapPost("/app/takes/song", MarkAsync);
    }

    /// <summary>Applies the parameters <c>part</c>, <c>transpose</c>, <c>tempo</c>, <c>from</c> and <c>to</c>.</summary>
    public static Score Adapt(Score score, HttpContext context) => score.Adapt(new ScoreAdaptation
    {
        Part = context.Text("part"),
        FirstBar = context.Whole("from", 1, Score.MaxBars),
        LastBar = context.Whole("to", 1, Score.MaxBars),
        Semitones = context.Whole("transpose", -48, 48) ?? 0,
        BeatsPerMinute = context.Number("tempo", 10, 600),
    });

    public static SingingOptions OptionsOf(HttpContext context) => new()
    {
        IsFree = context.Flag("free"),
        LatencySeconds = (context.Number("latency", -60_000, 60_000) ?? 0) / 1000,
        A4Hertz = context.A4Hertz(),
    };

    private static Task ListAsync(HttpContext context) => context.ReplyAsync(json =>
    {
        json.WriteObjects("tunes", Tunes.Names, name =>
        {
            json.WriteString("id", name);
            json.WriteString("title", Tunes.Find(name)!.Title);
        });
        json.WriteArray("exercises", Exercises.Names, json.WriteStringValue);
    });

    private static Score MelodyOf(Stream recording, IProgress<double> progress, CancellationToken cancellationToken)
    {
        using AudioSource audio = AudioFile.Open(recording);
        return Score.FromTranscription(Notes.Transcribe(audio, null, progress, cancellationToken));
    }

    private async Task OpenAsync(HttpContext context)
    {
        await using Stream file = await context.ReadFileAsync();
        await context.ReplyWithProgressAsync(progress =>
        {
            Score score = AudioFile.HasAudioExtension(context.UploadName())
                ? MelodyOf(file, progress, context.RequestAborted)
                : ScoreFile.Read(file);
            var titled = new TitledScore(score, score.Title.Length > 0 ? score.Title : context.UploadTitle());
            return json =>
            {
                json.WriteString("id", _dropped.Add(titled, Guid.TryParse(context.Text("id"), out Guid id) ? id : null));
                json.WriteString("title", titled.Title);
            };
        });
    }

    private Task DescribeAsync(HttpContext context) => context.ReplyAsync(json =>
    {
        Score score = Find(context).Score;
        json.WriteScore(score);
        json.WriteArray("printedBars", score.Bars, bar => json.WriteNumberValue(bar.PrintedNumber));
        json.WriteRounded("markedTempo", score.MarkedTempo ?? score.Tempos[0].BeatsPerMinute, 1);
        json.WriteRounded("countIn", Synthesizer.CountInSeconds(score, CountInBars), 4);
        json.WriteRounded("pulse", score.SecondsAt(0) - score.SecondsAt(-score.Bars[0].Meter.PulseBeats), 4);
    });

    private Task PlayAsync(HttpContext context)
    {
        Score score = Find(context).Score;
        if (score.DurationSeconds > UploadedTake.MaxMinutes * 60)
        {
            throw SolfaException.OverLimit(
                $"That lasts more than {UploadedTake.MaxMinutes} minutes: choose fewer bars.",
                UploadedTake.MaxMinutes * 60, LimitUnit.Seconds, score.DurationSeconds);
        }

        return context.ReplyAudioAsync(Synthesizer.Render(score, new SynthesizerOptions
        {
            Sound = context.Choice<ToneSound>("sound"),
            IncludeAllParts = true,
            IncludeMetronome = context.Flag("metronome"),
            CountInBars = context.Flag("countIn") ? CountInBars : 0,
            A4Hertz = context.A4Hertz(),
            SampleRate = BackingSampleRate,
        }));
    }

    private async Task MarkAsync(HttpContext context)
    {
        (Score score, string title) = Find(context);
        SingingOptions options = OptionsOf(context);
        var details = TakeDetails.Of(score, context.Whole("planned", score.Bars.Count, Score.MaxBars));
        UploadedTake take = await UploadedTake.ReadAsync(context);
        ScoreAssessment marks =
            await take.MarkAsync(audio => Singing.AssessScore(audio, score, options, null, context.RequestAborted));
        await context.ReplyAsync(json =>
        {
            json.WriteAssessment(marks);
            json.WriteObject("track", marks.Contour, track => json.WritePitchTrack(track));
            if (marks.Notes.Any(note => note.Sung is not null))
            {
                take.Keep(history, "song", title, marks.Accuracy, json, details);
            }
        });
    }

    private TitledScore Find(HttpContext context)
    {
        string id = context.Text("score") ?? throw Query.Missing("score");
        TitledScore found = Tunes.Find(id) is { } builtIn ? new TitledScore(builtIn, builtIn.Title) : _dropped.Get(id);
        return found with { Score = Adapt(found.Score, context) };
    }

    /// <summary>A score without a title goes by the name of its file.</summary>
    private sealed record TitledScore(Score Score, string Title);
}
