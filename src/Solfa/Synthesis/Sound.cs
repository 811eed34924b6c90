namespace Solfa;

/// <summary>A sine wave that dies away.</summary>
/// <param name="Hertz">Its frequency.</param>
/// <param name="Amplitude">Its height at the start.</param>
/// <param name="DecaySeconds">The time in which it falls to 1/e.</param>
/// <param name="Phase">Its starting phase, in radians.</param>
internal readonly record struct Partial(double Hertz, double Amplitude, double DecaySeconds, double Phase = 0);

/// <summary>One note or click. Times are in seconds.</summary>
/// <param name="Start">When it starts.</param>
/// <param name="Length">How long it lasts, with both fades.</param>
/// <param name="FadeIn">How long it takes to reach full level.</param>
/// <param name="FadeOut">How long it takes to stop.</param>
/// <param name="Partials">Makes its partials, which are needed only while it sounds.</param>
internal readonly record struct Sound(
    double Start, double Length, double FadeIn, double FadeOut, Func<IEnumerable<Partial>> Partials);
