namespace Solfa.Formats;

/// <summary>Writes small MP3 files to listen back to: mono, at about one and a half bits a sample.</summary>
public static class Mp3File
{
    /// <summary>Writes mono samples at one of MP3's rates, such as 22,050 or 44,100 Hz. The stream stays open.</summary>
    /// <exception cref="SolfaException">The rate is another, or the bundled encoder does not load on this system.</exception>
    public static void Write(Stream stream, ReadOnlySpan<float> samples, int sampleRate)
    {
        using var encoder = new Mp3Encoder(sampleRate);
        encoder.Write(samples);
        foreach (byte[] piece in encoder.Finish())
        {
            stream.Write(piece);
        }
    }
}
