using Solfa.Formats;

namespace Solfa.Cli;

/// <summary>A classifier's answer as a person reads it.</summary>
internal static class ClassificationText
{
    private const int MaxRunnersUp = 3;
    private const double MinRunnerUpProbability = 0.05;

    /// <summary>Such as "jazz 71% (or blues 20%, country 6%)".</summary>
    public static string Line(Classification classification) => Guesses(classification) switch
    {
        [] => "nothing to hear",
        [var only] => only,
        [var best, .. var others] => $"{best} (or {string.Join(", ", others)})",
    };

    /// <summary>The best guess and those that are worth naming after it, each such as "jazz 71%".</summary>
    public static string[] Guesses(Classification classification) =>
    [
        .. classification.Probabilities
            .Take(1 + MaxRunnersUp)
            .TakeWhile((guess, place) => place == 0 || guess.Value >= MinRunnerUpProbability)
            .Select(guess => $"{Terminal.Printable(guess.Key)} {Math.Round(100 * guess.Value)}%"),
    ];

    public static void WriteTimeline(TextWriter text, IReadOnlyList<ClassifiedSegment> timeline)
    {
        string[] spans = [.. timeline.Select(segment =>
            $"{ClockText.Format(segment.StartSeconds, tenths: true)} - {ClockText.Format(segment.EndSeconds, tenths: true)}")];
        foreach ((string span, ClassifiedSegment segment) in spans.Zip(timeline))
        {
            text.WriteLine($"  {span.PadLeft(spans[^1].Length)}  {Line(segment.Classification)}");
        }
    }
}
