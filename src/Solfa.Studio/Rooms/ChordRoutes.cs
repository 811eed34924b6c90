using System.Text;

namespace Solfa.Studio;

/// <summary>The Chords room: diagrams, and the progression drill.</summary>
internal static class ChordRoutes
{
    public static void Map(IEndpointRouteBuilder routes, PracticeHistory history)
    {
        routes.MapGet("/app/progression", context =>
            context.ReplyAsync(json => json.WriteObjects("chords", ProgressionOf(context), json.WritePlayableChord)));
        routes.MapGet("/app/diagram", context => Results.Text(
            ChordDiagram.Svg(ProgressionOf(context)[0], context.Choice<FrettedInstrument>("instrument")), "image/svg+xml",
            Encoding.UTF8).ExecuteAsync(context));
        routes.MapGet("/app/drill/audio", context => context.ReplyAudioAsync(DrillOf(context).Metronome()));
        routes.MapPost("/app/takes/chords", context => MarkAsync(context, history));
    }

    public static ChordOptions OptionsOf(HttpContext context) =>
        new() { Method = context.Choice<ChordMethod>("method"), Vocabulary = context.Choice<ChordVocabulary>("vocabulary") };

    private static Chord[] ProgressionOf(HttpContext context) => ChordDrill.ParseProgression(context.Text("chords") ?? "");

    private static ChordDrill DrillOf(HttpContext context) => new(
        ProgressionOf(context),
        context.Number("tempo", 30, 240) ?? throw Query.Missing("tempo"),
        context.Whole("bars", 1, ChordDrill.MaxBars) ?? throw Query.Missing("bars"));

    private static async Task MarkAsync(HttpContext context, PracticeHistory history)
    {
        ChordDrill drill = DrillOf(context);
        ChordOptions options = OptionsOf(context);
        double startSeconds = SingRoutes.OptionsOf(context).LatencySeconds;
        int plannedBars = context.Whole("planned", drill.BarCount, ChordDrill.MaxBars) ?? drill.BarCount;
        UploadedTake take = await UploadedTake.ReadAsync(context);
        DrillBar[] bars = await Background.RunAsync(() => drill.Mark(take.Open, options, startSeconds, context.RequestAborted));
        double accuracy = ChordDrill.AccuracyOf(bars, plannedBars);
        await context.ReplyAsync(json =>
        {
            json.WriteRounded("accuracy", accuracy, 1);
            json.WriteObjects("bars", bars, bar =>
            {
                json.WriteString("heard", bar.Heard?.Name);
                json.WriteBoolean("right", bar.IsRight);
                json.WriteRounded("share", bar.RightShare, 2);
            });
            if (bars.Any(bar => bar.Heard is not null))
            {
                take.Keep(history, "chords", string.Join(' ', drill.Progression), accuracy, json, new TakeDetails
                {
                    Tempo = drill.BeatsPerMinute,
                    Method = options.Method.ToString().ToLowerInvariant(),
                    PlayedBars = bars.Length,
                    PlannedBars = plannedBars,
                });
            }
        });
    }
}
