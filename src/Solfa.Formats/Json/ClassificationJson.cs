using System.Text.Json;

namespace Solfa.Formats;

/// <summary>The JSON form of the answers of <c>genre</c>, <c>instrument</c> and <c>classify</c>.</summary>
internal static class ClassificationJson
{
    private const int ProbabilityDecimals = 4;

    /// <summary>Writes the fields <c>label</c> and <c>scores</c>.</summary>
    public static void WriteClassification(this Utf8JsonWriter json, Classification classification)
    {
        json.WriteString("label", classification.Label);
        json.WriteStartObject("scores");
        foreach ((string label, double probability) in classification.Probabilities)
        {
            json.WriteNumber(label, Math.Round(probability, ProbabilityDecimals));
        }

        json.WriteEndObject();
    }

    /// <summary>
    /// Writes the field <c>timeline</c>: each segment's <c>start</c>, <c>end</c>, <c>label</c> and <c>probability</c>.
    /// </summary>
    public static void WriteTimeline(this Utf8JsonWriter json, IEnumerable<ClassifiedSegment> timeline) =>
        json.WriteObjects("timeline", timeline, segment =>
        {
            json.WriteRounded("start", segment.StartSeconds, 3);
            json.WriteRounded("end", segment.EndSeconds, 3);
            json.WriteString("label", segment.Classification.Label);
            json.WriteRounded("probability", segment.Classification.Probability, ProbabilityDecimals);
        });
}
