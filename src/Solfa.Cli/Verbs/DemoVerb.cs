using System.CommandLine;
using Solfa.Formats;

namespace Solfa.Cli;

/// <summary><c>solfa demo</c>: writes a song to try the other verbs on.</summary>
internal sealed class DemoVerb : Verb
{
    private readonly Option<string> _output;

    public DemoVerb()
        : base("demo", "Synthesise a short song to try Solfa on.") =>
        _output = Declare(new Option<string>("--output", "-o")
        {
            Description = "The WAV file to write.",
            HelpName = "PATH",
            DefaultValueFactory = _ => "demo.wav",
        });

    protected override int Run()
    {
        string path = Parsed.GetRequiredValue(_output);
        OutputFiles.Check([path], [], [".wav"]);
        using AudioSource song = DemoSong.Play();
        OutputFiles.Write(Terminal, path, stream => WavFile.Write(stream, song));

        string name = Quoted(Terminal.Printable(path));
        string music = $"{song.ExpectedSeconds:F0} seconds in {DemoSong.Key} at {DemoSong.BeatsPerMinute} bpm";
        Terminal.Out.WriteLine($"Wrote {name}: {music}.");
        Terminal.Out.WriteLine($"Try: solfa analyze {name} -o report.html");
        return ExitStatus.Success;
    }

    private static string Quoted(string path) => path.Contains(' ', StringComparison.Ordinal) ? $"\"{path}\"" : path;
}
