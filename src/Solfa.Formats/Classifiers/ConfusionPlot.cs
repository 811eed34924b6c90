using System.Globalization;

namespace Solfa.Formats;

/// <summary>A confusion matrix as a picture. Rows are the references and columns the answers.</summary>
internal static class ConfusionPlot
{
    /// <summary>A grid of counts, each shaded by its share of its row.</summary>
    public static Figure Of(ConfusionMatrix matrix, string title)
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
