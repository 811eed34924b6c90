using System.Text.Json;

namespace Solfa.Formats;

// The JSON form of the answers of <c>genre</c>, <c>instrument</c> and <c>classify</c>.
public static partial class ResultJson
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
            json.WriteRounded("start", segment.StartSeconds, TimeDecimals);
            json.WriteRounded("end", segment.EndSeconds, TimeDecimals);
            json.WriteString("label", segment.Classification.Label);
            json.WriteRounded("probability", segment.Classification.Probability, ProbabilityDecimals);
        });

    /// <summary>Writes the fields <c>accuracy</c> and <c>balanced</c>, in per cent, and <c>confusion</c>.</summary>
    public static void WriteConfusion(this Utf8JsonWriter json, ConfusionMatrix matrix)
    {
        json.WriteRounded("accuracy", 100 * matrix.Accuracy, 2);
        json.WriteRounded("balanced", 100 * matrix.BalancedAccuracy, 2);
        json.WriteStartObject("confusion");
        foreach (string reference in matrix.References)
        {
            json.WriteStartObject(reference);
            foreach (string answer in matrix.Answers.Where(answer => matrix[reference, answer] > 0))
            {
                json.WriteRounded(answer, matrix[reference, answer], 3);
            }

            json.WriteEndObject();
        }

        json.WriteEndObject();
    }
}
