namespace Solfa;

/// <summary>Tapers for frames of audio.</summary>
internal static class Windows
{
    /// <summary>The periodic Hann window, whose peak is at size / 2.</summary>
    public static float[] Hann(int size) => RaisedCosine(size, size, 0.5);

    /// <summary>The symmetric Hamming window.</summary>
    public static float[] Hamming(int size) => RaisedCosine(size, size - 1, 0.46);

    public static float[] Periodic(WindowShape shape, int size) => shape switch
    {
        WindowShape.Hann => Hann(size),
        WindowShape.Hamming => RaisedCosine(size, size, 0.46),
        WindowShape.Blackman => Array.ConvertAll(Hann(size), hann => hann * (0.36f + (0.64f * hann))),
        WindowShape.Rectangular => RaisedCosine(size, size, 0),
        _ => throw new ArgumentOutOfRangeException(nameof(shape), shape, "There is no such window."),
    };

    private static float[] RaisedCosine(int size, int period, double depth)
    {
        var window = new float[size];
        for (int index = 0; index < size; index++)
        {
            window[index] = (float)(1 - depth - (depth * Math.Cos(Math.Tau * index / period)));
        }

        return window;
    }
}
