namespace Solfa;

/// <summary>The words that networks over <see cref="SemitoneSpectra"/> are written in.</summary>
internal static class SemitoneLayers
{
    public static Tap[] InTime(params int[] frames) => Tap.Grid([0], frames);

    public static Tap[] InPitch(params int[] semitones) => Tap.Grid(semitones, [0]);

    public static Convolution Residual(Layer source, Tap[] taps) => new(source, source.Channels, taps, [source]);
}
