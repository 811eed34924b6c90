namespace Solfa;

/// <summary>How a descriptor behaves over the frames of a recording, in the descriptor's own unit.</summary>
/// <param name="Mean">Its mean.</param>
/// <param name="StandardDeviation">Its standard deviation, with the number of frames as the divisor.</param>
public readonly record struct Statistic(double Mean, double StandardDeviation);
