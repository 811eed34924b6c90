using System.Text.Json;
using System.Text.Json.Serialization;

namespace Solfa.Studio;

/// <summary>
/// The MusicXML that the Sing along room draws: a score's line on one staff or two, each with the words and the changes of
/// pitch that the page asks for. The words come from the page because they follow its language and note names.
/// </summary>
internal static partial class AnnotatedSheet
{
    private const int MaxStaves = 2;

    public static async Task ReplyAsync(HttpContext context, Score score)
    {
        Annotation?[]?[] staves = (await context.ReadJsonAsync(Shapes.Default.Request)).Staves;
        if (staves.Length is 0 or > MaxStaves)
        {
            throw new BadHttpRequestException("A sheet has one staff or two.");
        }

        Score annotated = score.WithParts(staves.Select(staff => new ScorePart(
            score.Part.Name, score.Part.Line.Select((note, index) => Annotate(note, staff?.ElementAtOrDefault(index))))));
        await context.ReplyFileAsync(".musicxml", stream => MusicXmlFile.Write(stream, annotated));

        ScoreNote Annotate(ScoreNote note, Annotation? annotation) => annotation is { Semitones: not 0 and int semitones }
            ? note.WithPitch(new Pitch(note.Pitch.Midi + semitones), score.BarAt(note.StartBeat).Key).WithLyric(annotation.Words)
            : note.WithLyric(annotation?.Words);
    }

    private sealed record Request(Annotation?[]?[] Staves);

    private sealed record Annotation(int Semitones, string? Words);

    [JsonSourceGenerationOptions(
        JsonSerializerDefaults.Web, RespectNullableAnnotations = true, RespectRequiredConstructorParameters = true)]
    [JsonSerializable(typeof(Request))]
    private sealed partial class Shapes : JsonSerializerContext;
}
