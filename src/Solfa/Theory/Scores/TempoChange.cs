namespace Solfa;

/// <summary>A tempo, which holds until the next one.</summary>
/// <param name="Beat">Where it starts, in quarter notes from the start of the score.</param>
/// <param name="BeatsPerMinute">Quarter notes a minute.</param>
public readonly record struct TempoChange(double Beat, double BeatsPerMinute);
