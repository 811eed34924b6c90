namespace Solfa;

/// <summary>A sound that stands out of the background, or two seconds of a longer one.</summary>
/// <param name="StartSeconds">Where it starts.</param>
/// <param name="EndSeconds">Where it ends.</param>
/// <param name="Clarity">How far it stands out, summed over its frames. Always above 0.</param>
/// <param name="Power">The power of each band, frame by frame.</param>
/// <param name="Background">The power of each band between the calls.</param>
internal sealed record Call(double StartSeconds, double EndSeconds, float Clarity, float[][] Power, float[] Background);
