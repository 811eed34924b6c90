namespace Solfa;

/// <summary>
/// Makes a stretch one section. That renames a section, splits one, or moves a boundary by extending a neighbour.
/// </summary>
/// <param name="StartSeconds">When it starts.</param>
/// <param name="EndSeconds">When it ends.</param>
/// <param name="Label">Its name, of which one line of 200 characters is kept.</param>
public sealed record SectionCorrection(double StartSeconds, double EndSeconds, string Label) : Correction
{
    private const string FirstLabel = "A";

    internal override bool IsValid => IsStretch(StartSeconds, EndSeconds) && ScoreBuilder.Tidy(Label).Length > 0;

    internal override Performance ApplyTo(Performance performance)
    {
        IReadOnlyList<Section> heard =
            performance.Sections.Count > 0 ? performance.Sections : [new Section(0, performance.DurationSeconds, FirstLabel)];
        return performance with { Sections = heard.Overwrite(new Section(StartSeconds, EndSeconds, ScoreBuilder.Tidy(Label))) };
    }
}
