namespace Solfa.Studio;

/// <summary>The Note trainer's takes, and the reference tones that several rooms play.</summary>
internal static class NoteRoutes
{
    private const double ToneSeconds = 1.6;

    public static void Map(IEndpointRouteBuilder routes, PracticeHistory history)
    {
        routes.MapGet("/app/tone", context => context.ReplyAudioAsync(Synthesizer.RenderChord(
            [TargetOf(context)], ToneSeconds,
            new SynthesizerOptions { Sound = context.Choice<ToneSound>("sound"), A4Hertz = context.A4Hertz() })));
        routes.MapPost("/app/takes/note", context => MarkAsync(context, history));
    }

    private static Pitch TargetOf(HttpContext context) => new(context.Whole("pitch", 0, 127) ?? throw Query.Missing("pitch"));

    private static async Task MarkAsync(HttpContext context, PracticeHistory history)
    {
        Pitch target = TargetOf(context);
        var options = new SingingOptions { A4Hertz = context.A4Hertz() };
        UploadedTake take = await UploadedTake.ReadAsync(context);
        NoteAssessment marks =
            await take.MarkAsync(audio => Singing.AssessNote(audio, target, options, null, context.RequestAborted));
        await context.ReplyAsync(json =>
        {
            json.WriteAssessment(marks);
            json.WriteObject("track", marks.Contour, track => json.WritePitchTrack(track));
            if (marks.SungHertz is not null)
            {
                take.Keep(history, "note", target.ToString(), marks.Accuracy, json);
            }
        });
    }
}
