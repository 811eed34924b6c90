using System.Text.Json;
using System.Text.Json.Serialization;

namespace Solfa.Formats;

// The shape of a .song file. It is apart from the model, so that renaming something there cannot change what is stored.
internal sealed record SongHeader(string Format, int Version);

internal sealed record SongDocument(
    string Format, int Version, string Title, HeardEntry Heard, RecordingEntry? Recording = null, int Transposition = 0,
    PassageEntry? Passage = null, CorrectionEntry?[]? Corrections = null, LineEntry?[]? Lyrics = null);

internal sealed record LineEntry(string Text, double? Start = null, double? End = null, LineEntry?[]? Syllables = null);

internal sealed record RecordingEntry(string Path, string Sha256);

internal sealed record PassageEntry(double Start, double? End = null);

internal sealed record HeardEntry(
    double Duration, double Tuning, RhythmEntry Rhythm, SpanEntry?[] Keys, bool KeyIsUnsure, SpanEntry?[] Sections,
    SpanEntry?[] Chords, PassageEntry?[] Rests, TuneEntry Tune, Dictionary<string, double> Instrument, bool IsSolo,
    Dictionary<string, double> Genre);

internal sealed record RhythmEntry(
    string Meter, double[] Beats, double[] NumbersInBar, double? Tempo = null, double? OtherTempo = null, bool Swing = false,
    bool TempoIsGiven = false);

internal sealed record SpanEntry(double Start, double End, string Label, double? Confidence = null);

internal sealed record TuneEntry(
    [property: JsonConverter(typeof(JsonStringEnumConverter<NoteSource>))] NoteSource Source, double TuningSemitones,
    NoteEntry?[] Notes, double Hop, double[] Frequency, double[] Confidence);

internal sealed record NoteEntry(double Start, double End, double Pitch, int Velocity, double Confidence, bool? Sung = null);

/// <summary>Keeps a list of numbers on one line, where indenting would give each of many thousands its own.</summary>
internal sealed class NumberRowConverter : JsonConverter<double[]>
{
    public override double[] Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options)
    {
        List<double> numbers = reader.TokenType == JsonTokenType.StartArray ? [] : throw new JsonException();
        while (reader.Read() && reader.TokenType != JsonTokenType.EndArray)
        {
            numbers.Add(reader.GetDouble());
        }

        return [.. numbers];
    }

    public override void Write(Utf8JsonWriter writer, double[] value, JsonSerializerOptions options)
    {
        var row = new System.Buffers.ArrayBufferWriter<byte>();
        using (var compact = new Utf8JsonWriter(row))
        {
            compact.WriteStartArray();
            Array.ForEach(value, compact.WriteNumberValue);
            compact.WriteEndArray();
        }

        writer.WriteRawValue(row.WrittenSpan, skipInputValidation: true);
    }
}

[JsonSourceGenerationOptions(
    GenerationMode = JsonSourceGenerationMode.Metadata,
    PropertyNamingPolicy = JsonKnownNamingPolicy.SnakeCaseLower,
    DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
    RespectNullableAnnotations = true,
    RespectRequiredConstructorParameters = true,
    AllowTrailingCommas = true,
    ReadCommentHandling = JsonCommentHandling.Skip,
    Converters = [typeof(NumberRowConverter)])]
[JsonSerializable(typeof(SongHeader))]
[JsonSerializable(typeof(SongDocument))]
internal sealed partial class SongJsonContext : JsonSerializerContext;
