using System.Globalization;
using System.Text.Json;

namespace Solfa.Formats;

/// <summary>A confusion matrix as JSON, as CSV and as a picture. Rows are the references and columns the answers.</summary>
internal static class ConfusionExports
{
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

    public static void WriteCsv(this ConfusionMatrix matrix, Stream stream)
    {
        using var csv = new CsvWriter(stream, matrix.Answers.Prepend("reference"));
        foreach (string reference in matrix.References)
        {
            matrix.Answers.Aggregate(csv.Text(reference), (row, answer) => row.Number(matrix[reference, answer])).EndRow();
        }
    }

    /// <summary>A grid of counts, each shaded by its share of its row.</summary>
    public static Figure ToFigure(this ConfusionMatrix matrix, string title)
    {
        var figure = new Figure(title, Math.Clamp(200 + (80 * matrix.Answers.Count), 640, 2400));
        Panel panel = figure.AddPanel(
            Axis.Categories(matrix.Answers, "Answer"),
            Axis.Categories(matrix.References, "Reference") with { IsReversed = true },
            string.Create(CultureInfo.InvariantCulture,
                $"Accuracy {100 * matrix.Accuracy:F1}%, balanced {100 * matrix.BalancedAccuracy:F1}%"),
            Math.Clamp(44 * matrix.References.Count, 160, 1800));
        foreach ((int row, string reference) in matrix.References.Index())
        {
            foreach ((int column, string answer) in matrix.Answers.Index().Where(answer => matrix[reference, answer.Item] > 0))
            {
                double count = matrix[reference, answer];
                Color shade = ColorRamp.Blues.At(0.08 + (0.92 * count / matrix.TotalOf(reference)));
                panel.Box(
                    column - 0.5, column + 0.5, row - 0.5, row + 0.5, shade, count.ToString("F0", CultureInfo.InvariantCulture));
            }
        }

        return figure;
    }
}
