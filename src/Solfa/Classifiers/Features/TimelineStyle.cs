namespace Solfa;

/// <summary>How the excerpts of one kind of sound join into a timeline.</summary>
/// <param name="SwitchCost">The evidence, as a natural log, that a change of class needs.</param>
/// <param name="MaxGapSeconds">The longest pause inside a segment.</param>
/// <param name="Context">How many excerpts on either side are heard with each.</param>
internal sealed record TimelineStyle(float SwitchCost, double MaxGapSeconds, int Context = 0);
