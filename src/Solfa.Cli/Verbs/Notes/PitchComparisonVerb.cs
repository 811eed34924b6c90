using Solfa.Formats;

namespace Solfa.Cli;

/// <summary>Scores a pitch line, whether of a solo or of a mix.</summary>
internal abstract class PitchComparisonVerb(string name, string description) : ComparisonVerb<PitchSeries>(name, description)
{
    protected override IReadOnlyList<Measure> Measures =>
    [
        new("oa", "Overall"),
        new("rpa", "Raw pitch"),
        new("rca", "Raw chroma"),
        new("recall", "Recall"),
        new("false_alarm", "False alarm"),
    ];

    protected override PitchSeries Read(string path, PitchUnit unit) => ReferenceFile.ReadPitch(path, unit);

    protected override double[] Score(PitchSeries reference, PitchSeries estimate)
    {
        MelodyScores scores = MelodyScores.Of(reference, estimate);
        return [scores.Overall, scores.RawPitch, scores.RawChroma, scores.Recall, scores.FalseAlarm];
    }

    protected override Figure Plot(PitchSeries reference, PitchSeries estimate, string title) =>
        Figures.Compare(reference, estimate, title);
}
