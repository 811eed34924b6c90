using System.Text;
using System.Text.Json;

namespace Solfa.Studio;

/// <summary>The Progress room: past takes, their recordings and their export.</summary>
internal static class ProgressRoutes
{
    public static void Map(IEndpointRouteBuilder routes, PracticeHistory history)
    {
        routes.MapGet("/app/takes", context => context.ReplyAsync(json => WriteJson(json, history.List())));
        routes.MapGet("/app/takes.csv", context =>
            context.ReplyFileAsync(".csv", stream => WriteCsv(stream, history.List(), context.Flag("details"))));
        routes.MapGet("/app/takes/{id}/audio", context => context.ReplyFileAsync(
            ".mp3", stream => stream.Write(history.RecordingOf(IdOf(context)) ?? throw NoSuchTake())));
        routes.MapDelete("/app/takes/{id}", context =>
            history.Delete(IdOf(context)) ? context.ReplyAsync(_ => { }) : throw NoSuchTake());
    }

    private static int IdOf(HttpContext context) => context.Whole("id", 1, int.MaxValue) ?? throw NoSuchTake();

    private static BadHttpRequestException NoSuchTake() => Refusal.NotFound("The history has no such take.");

    private static void WriteJson(Utf8JsonWriter json, List<PastTake> takes) => json.WriteObjects("takes", takes, take =>
    {
        json.WriteNumber("id", take.Id);
        json.WriteString("time", PracticeHistory.FormatTime(take.Time));
        json.WriteString("kind", take.Kind);
        json.WriteString("title", take.Title);
        json.WriteNumber("accuracy", take.Accuracy);
        json.WriteNumber("seconds", take.Seconds);
        json.WriteBoolean("recorded", take.HasRecording);
        json.WriteString("part", take.Details.Part);
        json.WriteString("key", take.Details.Key);
        json.WriteRounded("first_bar", take.Details.FirstBar, 0);
        json.WriteRounded("last_bar", take.Details.LastBar, 0);
        json.WriteRounded("tempo", take.Details.Tempo, 1);
        json.WriteString("method", take.Details.Method);
        json.WriteRounded("played_bars", take.Details.PlayedBars, 0);
        json.WriteRounded("planned_bars", take.Details.PlannedBars, 0);
    });

    private static void WriteCsv(Stream stream, List<PastTake> takes, bool withDetails)
    {
        // Without the mark, Excel takes Chinese titles for a legacy code page.
        stream.Write(Encoding.UTF8.Preamble);
        string[] more = ["part", "key", "first_bar", "last_bar", "tempo", "method", "played_bars", "planned_bars"];
        using var csv = new CsvWriter(stream, ["time", "kind", "title", "accuracy", "seconds", .. withDetails ? more : []]);
        foreach (PastTake take in takes)
        {
            csv.Text(PracticeHistory.FormatTime(take.Time)).Text(take.Kind).Text(take.Title).Number(take.Accuracy)
                .Number(take.Seconds);
            if (withDetails && take.Details is var details)
            {
                csv.Text(details.Part).Text(details.Key).Number(details.FirstBar).Number(details.LastBar).Number(details.Tempo)
                    .Text(details.Method).Number(details.PlayedBars).Number(details.PlannedBars);
            }

            csv.EndRow();
        }
    }
}
