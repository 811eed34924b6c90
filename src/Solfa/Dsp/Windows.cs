namespace Solfa;

/// <summary>Tapers for frames of audio.</summary>
internal static class Windows
{
    /// <summary>The periodic Hann window, whose peak is at size / 2.</summary>
    public static float[] Hann(int size) => RaisedCosine(size, size, 0.5);

    /// <summary>The symmetric Hamming window.</summary>
    public static float[] Hamming(int size) => RaisedCosine(size, size - 1, 0.46);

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
