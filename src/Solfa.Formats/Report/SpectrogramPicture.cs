namespace Solfa.Formats;

/// <summary>A whole spectrogram as one picture, for the timeline to stretch. It is one colour at many opacities.</summary>
internal static class SpectrogramPicture
{
    // The widest picture that every graphics card takes.
    private const int MaxColumns = 8192;
    private const int Shades = 32;
    private const double ShownDecibels = 45;
    private const float MostOpacity = 0.6f;

    private static readonly Color Tint = Color.FromHex(0x7C66F0);

    public static void WritePng(Stream stream, PitchSpectrogram spectrogram)
    {
        const int Rows = PitchSpectrogram.Rows;
        int count = spectrogram.Columns.Count, width = Math.Clamp(count, 1, MaxColumns);
        byte[] shades = spectrogram.ShadesOfLevels(Shades, ShownDecibels), pixels = new byte[width * Rows];
        for (int x = 0; x < Math.Min(width, count); x++)
        {
            byte[] levels = spectrogram.Columns[(int)((long)x * count / width)];
            for (int row = 0; row < Rows; row++)
            {
                pixels[((Rows - 1 - row) * width) + x] = shades[levels[row]];
            }
        }

        PngWriter.WriteIndexed(
            stream, pixels, width, [.. Enumerable.Range(0, Shades).Select(shade => Tint.Faded(MostOpacity * shade / Shades))]);
    }
}
