namespace Solfa.Formats;

/// <summary>Opaque pixels, row by row from the top.</summary>
internal sealed class Bitmap(int width, int height)
{
    private readonly byte[] _pixels = new byte[3 * width * height];

    public int Width => width;

    public int Height => height;

    public Color this[int x, int y]
    {
        get
        {
            int index = 3 * ((y * width) + x);
            return new Color(_pixels[index], _pixels[index + 1], _pixels[index + 2]);
        }

        set
        {
            int index = 3 * ((y * width) + x);
            (_pixels[index], _pixels[index + 1], _pixels[index + 2]) = (value.Red, value.Green, value.Blue);
        }
    }

    public void WritePng(Stream stream) => PngWriter.WriteRgb(stream, _pixels, width);
}
