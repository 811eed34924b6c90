using Solfa.Formats;

namespace Solfa.Tests;

/// <summary>All that a source gave.</summary>
internal sealed record Decoded(float[] Samples, int SampleRate, int Channels, IReadOnlyList<string> Warnings)
{
    public double Seconds => (double)Samples.Length / Channels / SampleRate;

    public static Decoded From(string path) => From(AudioFile.Open(path));

    public static Decoded From(byte[] file) => From(AudioFile.Open(new MemoryStream(file)));

    public static Decoded From(AudioSource audio, int bufferLength = 4099)
    {
        List<float> samples = [];
        var buffer = new float[bufferLength];
        for (int count; (count = audio.Read(buffer)) > 0;)
        {
            samples.AddRange(buffer.AsSpan(0, count));
        }

        return new Decoded([.. samples], audio.SampleRate, audio.Channels, audio.Warnings);
    }
}
