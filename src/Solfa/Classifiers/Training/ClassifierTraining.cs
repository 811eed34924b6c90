namespace Solfa;

/// <summary>A classifier fitted to all the examples, and how those fitted without each fold answered it.</summary>
/// <param name="Classifier">The classifier.</param>
/// <param name="HeldOutAnswers">One for each example; null for those that were never held out.</param>
internal sealed record ClassifierTraining(Classifier Classifier, IReadOnlyList<Classification?> HeldOutAnswers)
{
    /// <summary>Cross-validates, calibrates on the held-out scores, and then fits to everything.</summary>
    public static ClassifierTraining Run(
        FeatureSet features, IReadOnlyList<string> labels, IReadOnlyList<Example> examples, int[] folds,
        Func<IReadOnlyList<Example>, int, IScorer> fit, IProgress<double>? progress = null,
        CancellationToken cancellationToken = default)
    {
        int fitted = 0, fits = folds.Max() + 2;
        float[]?[] scores = Folds.CrossValidate<Example, float[]>(examples, folds, training =>
        {
            IScorer scorer = Fit(training);
            return example => scorer.Score(example.Features.Whole);
        });

        // A fold is not even calibrated on itself.
        int[] everyIndex = [.. Enumerable.Range(0, examples.Count)];
        Classification?[] answers = Folds.CrossValidate<int, Classification>(everyIndex, folds, others =>
        {
            Calibration calibration = Calibrate(others);
            return index => new Classification(labels, calibration.Probabilities(scores[index]!));
        });
        return new ClassifierTraining(new Classifier(features, labels, Fit(examples), Calibrate(everyIndex)), answers);

        IScorer Fit(IReadOnlyList<Example> training)
        {
            cancellationToken.ThrowIfCancellationRequested();
            IScorer scorer = fit(training, labels.Count);
            progress?.Report((double)++fitted / fits);
            return scorer;
        }

        Calibration Calibrate(IEnumerable<int> indices) => CalibrationFit.Fit(
            [.. indices.Where(index => scores[index] is not null).Select(index => (examples[index], scores[index]!))],
            labels.Count,
            features.CalibratesBias);
    }
}
