using Solfa.Formats;

namespace Solfa.Studio.Tests;

/// <summary>What the tests sing and play.</summary>
internal static class Sounds
{
    public static float[] Sung(double midi, double seconds, double vibratoCents = 0) =>
        Signals.Glide(time =>
            new Pitch(midi + (vibratoCents / 100 * double.SinPi(2 * 5.5 * time))).ToHertz(), seconds, Signals.Bright(6));

    /// <summary>A chord in its usual guitar voicing.</summary>
    public static float[] Strummed(string chord, double seconds) => Pipeline.ReadAll(
        Synthesizer.RenderChord(GuitarShapes.For(Chord.Parse(chord)).Keys.Select(key => new Pitch(key)), seconds), Signals.Rate);

    public static byte[] AsWav(this float[] samples) => samples.AsAudio().AsWav();

    public static byte[] AsWav(this AudioSource audio)
    {
        var wav = new MemoryStream();
        WavFile.Write(wav, audio);
        return wav.ToArray();
    }
}
