using System.Text.Json;

namespace Solfa.Training;

/// <summary>Reads a JAMS annotation of GuitarSet (Xi and others, ISMIR 2018). Its chords are those of the lead sheet.</summary>
internal static class GuitarSetReader
{
    public static Piece Read(string path, string name)
    {
        using JsonDocument jams = JsonDocument.Parse(File.ReadAllBytes(path));
        ILookup<string?, JsonElement> annotations = jams.RootElement.GetProperty("annotations").EnumerateArray()
            .ToLookup(annotation => annotation.GetProperty("namespace").GetString());
        IEnumerable<PiecePart> strings = annotations["note_midi"].Select((played, index) => new PiecePart(
            $"string {index}",
            [
                .. Observations(played, value => (int)Math.Round(value.GetDouble()))
                    .Select(note => new PieceNote(note.StartSeconds, note.EndSeconds, note.Value)),
            ]));
        return new Piece(name, [.. strings])
        {
            Beats =
            [
                .. Observations(annotations["beat_position"].First(), value => value.GetProperty("position").GetInt32())
                    .Select(beat => new PieceBeat(beat.StartSeconds, beat.Value == 1)),
            ],
            Chords = [.. Observations(annotations["chord"].First(), value => value.GetString()!)],
        };
    }

    private static IEnumerable<Held<T>> Observations<T>(JsonElement annotation, Func<JsonElement, T> valueOf) =>
        from item in annotation.GetProperty("data").EnumerateArray()
        let start = item.GetProperty("time").GetDouble()
        select new Held<T>(start, start + item.GetProperty("duration").GetDouble(), valueOf(item.GetProperty("value")));
}
