using System.Text.Encodings.Web;
using System.Text.Json;

namespace Solfa.Formats;

/// <summary>
/// Writes results as the command line's <c>--json</c> does. Each method writes fields into an object that the caller has begun,
/// so that several results, and fields of the caller's own, can share one.
/// </summary>
/// <example><code>
/// using var json = new Utf8JsonWriter(stream);
/// json.WriteStartObject();
/// json.WriteChords(Chords.Recognize(audio));
/// json.WriteEndObject();
/// </code></example>
public static partial class ResultJson
{
    private const int TimeDecimals = 3;

    /// <summary>
    /// For <see cref="JsonWriterOptions.Encoder"/>: leaves all text readable but what could command a terminal. Not for HTML.
    /// </summary>
    public static JavaScriptEncoder Encoder => PlainJsonEncoder.Instance;

    /// <summary>Writes the field <c>warnings</c>, if there are any.</summary>
    public static void WriteWarnings(this Utf8JsonWriter json, IReadOnlyCollection<string> warnings)
    {
        if (warnings.Count > 0)
        {
            json.WriteArray("warnings", warnings, json.WriteStringValue);
        }
    }
}
