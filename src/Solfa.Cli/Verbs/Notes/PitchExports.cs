using Solfa.Formats;

namespace Solfa.Cli;

/// <summary>What the exports of <c>pitch</c>, <c>melody</c> and <c>notes</c> share.</summary>
internal static class PitchExports
{
    public static void WriteWav(Stream stream, AudioSource tone)
    {
        using (tone)
        {
            WavFile.Write(stream, tone);
        }
    }
}
