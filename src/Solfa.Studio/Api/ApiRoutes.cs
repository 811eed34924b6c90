using System.Text.Json;

namespace Solfa.Studio;

/// <summary>
/// The public HTTP API, which openapi.json describes: post a recording, and get what its verb prints with --json.
/// </summary>
internal static class ApiRoutes
{
    public static void Map(IEndpointRouteBuilder routes)
    {
        Map(routes, "analyze", (json, song) => json.WriteSong(song), (context, audio, stop) =>
            Song.Analyze(audio, new SongOptions { Vocabulary = context.Choice<ChordVocabulary>("vocabulary") }, null, stop));
        Map(routes, "pitch", (json, track) => json.WritePitchTrack(track), (context, audio, stop) =>
            PitchTracker.Track(audio, new PitchOptions { Method = context.Choice<PitchMethod>("method") }, null, stop));
        Map(routes, "melody", (json, track) => json.WritePitchTrack(track), (_, audio, stop) =>
            Melody.Extract(audio, null, null, stop));
        Map(routes, "notes", (json, notes) => json.WriteTranscription(notes), (_, audio, stop) =>
            Notes.Transcribe(audio, null, null, stop));
        Map(routes, "chords", (json, chords) => json.WriteChords(chords), (context, audio, stop) =>
            Chords.Recognize(audio, ChordRoutes.OptionsOf(context), null, stop));
        Map(routes, "instrument", (json, guess) => json.WriteInstrument(guess), (_, audio, stop) =>
            Instruments.Recognize(audio, null, null, stop));
        Map(routes, "genre", (json, genre) => json.WriteClassification(genre), (_, audio, stop) =>
            Genre.Classify(audio, null, null, stop));
        Map(routes, "describe", (json, timbre) => json.WriteTimbre(timbre), (_, audio, stop) =>
            Timbre.Describe(audio, null, null, stop));
        Map(routes, "sing/note", (json, marks) => json.WriteAssessment(marks), (context, audio, stop) =>
            Singing.AssessNote(
                audio, context.Note("note") ?? throw Query.Missing("note"), SingRoutes.OptionsOf(context), null, stop));
        Map(routes, "sing/score", (json, marks) => json.WriteAssessment(marks), (context, audio, stop) =>
            Singing.AssessScore(audio, ScoreOf(context), SingRoutes.OptionsOf(context), null, stop));
    }

    private static void Map<T>(
        IEndpointRouteBuilder routes, string verb, Action<Utf8JsonWriter, T> write,
        Func<HttpContext, AudioSource, CancellationToken, T> analyze)
    {
        routes.MapPost($"/api/{verb}", AnswerAsync);

        async Task AnswerAsync(HttpContext context)
        {
            using AudioSource audio = await context.ReadAudioAsync();
            T answer = await Background.RunAsync(() => analyze(context, audio, context.RequestAborted));
            await context.ReplyAsync(json =>
            {
                write(json, answer);
                json.WriteWarnings(audio.Warnings);
            });
        }
    }

    private static Score ScoreOf(HttpContext context)
    {
        string name = context.Text("score") ?? throw Query.Missing("score");
        return SingRoutes.Adapt(
            Tunes.Find(name) ?? throw Refusal.NotFound("There is no such tune: 'solfa score' lists them."), context);
    }
}
