using Solfa.Formats;

namespace Solfa.Tests;

/// <summary>A folder that is deleted with its contents at the end of a test.</summary>
internal sealed class TempFolder : IDisposable
{
    public string Root { get; } = Directory.CreateTempSubdirectory("solfa-test-").FullName;

    /// <summary>The path of a file in the folder, whose parent folders are made.</summary>
    public string this[string name]
    {
        get
        {
            string path = Path.Combine(Root, name);
            Directory.CreateDirectory(Path.GetDirectoryName(path)!);
            return path;
        }
    }

    /// <summary>Saves mono samples as a WAV file and gives its path.</summary>
    public string WriteWav(string name, float[] samples, int rate = Signals.Rate)
    {
        using FileStream stream = File.Create(this[name]);
        WavFile.Write(stream, samples.AsAudio(rate));
        return this[name];
    }

    public void Dispose() => Directory.Delete(Root, recursive: true);
}
