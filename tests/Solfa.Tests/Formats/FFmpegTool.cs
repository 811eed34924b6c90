using System.ComponentModel;
using System.Diagnostics;
using Solfa.Formats;

namespace Solfa.Tests;

/// <summary>Makes test files with the ffmpeg program, an encoder that we did not write.</summary>
internal static class FFmpegTool
{
    /// <summary>Encodes audio once for each "options name.extension". The calling test is skipped without ffmpeg.</summary>
    public static byte[][] Encode(AudioSource audio, params string[] outputs)
    {
        using var wav = new MemoryStream();
        WavFile.Write(wav, audio, WavEncoding.Float32);
        return Convert(wav.ToArray(), outputs);
    }

    /// <summary>The same from a file in any format.</summary>
    public static byte[][] Convert(byte[] source, params string[] outputs)
    {
        using var folder = new TempFolder();
        File.WriteAllBytes(folder["source"], source);
        string arguments = $"-nostdin -v fatal -i source {string.Join(' ', outputs)}";
        var start = new ProcessStartInfo("ffmpeg", arguments) { WorkingDirectory = folder.Root };
        try
        {
            using Process process = Process.Start(start)!;
            process.WaitForExit();
            Assert.Equal(0, process.ExitCode);
        }
        catch (Win32Exception)
        {
            OutsideTools.Require(false, "ffmpeg is not installed.");
        }

        return [.. outputs.Select(output => File.ReadAllBytes(folder[NameIn(output)]))];
    }

    public static string NameIn(string output) => output.Split(' ')[^1];
}
