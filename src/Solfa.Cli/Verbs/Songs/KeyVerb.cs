using System.Text.Json;
using Solfa.Formats;

namespace Solfa.Cli;

/// <summary><c>solfa key</c>: the key, and where it changes.</summary>
internal sealed class KeyVerb : SongVerb
{
    public KeyVerb()
        : base("key", "Find the key of a song or a tune, and where it changes.") => DeclareKey();

    protected override HeardSong Hear(Recording recording, SongOptions known)
    {
        var options = new KeyOptions { Key = known.Key, A4Hertz = known.A4Hertz, MaxThreads = known.MaxThreads };
        return new HeardSong(Song.From(Keys.Find(recording.Audio, options, recording.Progress, recording.CancellationToken)));
    }

    protected override void WriteJson(Utf8JsonWriter json, HeardSong result) => json.WriteKeys(result.Song.Analysis.Chords.Keys);

    protected override void WriteText(TextWriter text, HeardSong result)
    {
        KeyTrack keys = result.Song.Analysis.Chords.Keys;
        text.WriteLine(
            keys.Key is { } key ? $"{key} (Camelot {key.Camelot}){(keys.IsUnsure ? ", unsure" : "")}" : "No key was heard.");
        foreach (KeySegment segment in keys.Segments.Count > 1 ? keys.Segments : [])
        {
            text.WriteLine($"{ClockText.Format(segment.StartSeconds),8}  {segment.Key}");
        }
    }
}
