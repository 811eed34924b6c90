using System.CommandLine;
using System.CommandLine.Parsing;
using System.Text.Json;
using Solfa.Formats;

namespace Solfa.Cli;

/// <summary><c>solfa backing</c>: a recording without its singer. The work is done as the file is written.</summary>
internal sealed class BackingVerb : RecordingVerb<AudioSource>
{
    private readonly Option<bool> _voice;
    private readonly Option<double> _level;

    public BackingVerb()
        : base("backing", "Turn a recording's singer down, or keep the singer alone.")
    {
        _voice = Declare(new Option<bool>("--voice") { Description = "Write the singer without the band." });
        _level = Declare(new Option<double>("--level")
        {
            Description = "How much of the singer to keep as a guide, such as 20% or 0.2; none by default.",
            HelpName = "SHARE",
            CustomParser = ParseShare,
        });
        AddExport(".wav", export => WavFile.Write(export.Stream, export.Result, cancellationToken: CancellationToken));
    }

    protected override void Prepare()
    {
        if (Outputs.Count != 1)
        {
            throw new UsageException("Name one file to write, such as -o karaoke.wav.");
        }

        if (Parsed.GetValue(_voice) && Parsed.GetResult(_level) is not null)
        {
            throw new UsageException("--level keeps a guide in the backing, so it does not go with --voice.");
        }
    }

    protected override AudioSource Analyze(Recording recording)
    {
        var options = new BackingOptions { VoiceLevel = Parsed.GetValue(_level), MaxThreads = recording.MaxThreads };
        return Parsed.GetValue(_voice)
            ? Backing.VoiceOf(recording.Audio, options, recording.Progress)
            : Backing.Of(recording.Audio, options, recording.Progress);
    }

    protected override void WriteJson(Utf8JsonWriter json, AudioSource result)
    {
        json.WriteNumber("sample_rate", result.SampleRate);
        json.WriteNumber("channels", result.Channels);
    }

    protected override void WriteText(TextWriter text, AudioSource result)
    {
        // That the file was written is all there is to say.
    }

    /// <summary>No share is over 1, so such a number is a percentage even without its sign.</summary>
    private static double ParseShare(ArgumentResult result)
    {
        string text = result.Tokens[0].Value;
        if (Numbers.Real(text.TrimEnd('%')) is not (>= 0 and <= 100 and var number))
        {
            result.AddError("--level must be from 0 to 1, or from 0% to 100%.");
            return 0;
        }

        return number > 1 || text.EndsWith('%') ? number / 100 : number;
    }
}
