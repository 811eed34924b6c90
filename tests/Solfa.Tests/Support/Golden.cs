using System.Text;

namespace Solfa.Tests;

/// <summary>
/// Holds output to a file in Fixtures/Golden. After a deliberate change, run the tests with SOLFA_UPDATE_GOLDEN=1 and read the
/// diff.
/// </summary>
internal static class Golden
{
    private static readonly string Folder = Path.Combine(SharedData.RepositoryRoot, "tests", "Solfa.Tests", "Fixtures", "Golden");

    public static void Matches(string name, string actual)
    {
        string path = Path.Combine(Folder, name);
        if (Environment.GetEnvironmentVariable("SOLFA_UPDATE_GOLDEN") == "1")
        {
            Directory.CreateDirectory(Folder);
            File.WriteAllText(path, actual);
        }

        Assert.Equal(File.ReadAllText(path), actual, ignoreLineEndingDifferences: true);
    }

    /// <summary>A MIDI file is kept as the list of its events, which a diff can show.</summary>
    public static void Matches(string name, Action<Stream> write)
    {
        var bytes = new MemoryStream();
        write(bytes);
        bool isMidi = name.EndsWith(".mid", StringComparison.Ordinal);
        Matches(isMidi ? $"{name}.txt" : name, isMidi ? EventsOf(bytes.ToArray()) : Encoding.UTF8.GetString(bytes.ToArray()));
    }

    private static string EventsOf(byte[] midi) => string.Concat(new NAudio.Midi.MidiFile(new MemoryStream(midi), true).Events
        .SelectMany((track, index) => track.Select(item => $"{index}: {item.ToString().TrimEnd()}\n")));
}
