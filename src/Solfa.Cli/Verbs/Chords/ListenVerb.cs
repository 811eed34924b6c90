using System.CommandLine;
using Solfa.Formats;

namespace Solfa.Cli;

/// <summary><c>solfa listen</c>: the chord and the pitch of what is being played.</summary>
internal sealed class ListenVerb : Verb
{
    private const int DefaultRate = 44_100;
    private const double BlockSeconds = 0.02;
    private const int BlocksPerUpdate = 5;

    private const string NoMicrophone =
        "No microphone was found; send raw audio on standard input instead, as in: "
        + "ffmpeg -re -i song.mp3 -f s16le -ac 1 -ar 44100 - | solfa listen -";

    // A pipe that was merely inherited, and stays silent, should not keep the microphone waiting.
    private static readonly TimeSpan PipePatience = TimeSpan.FromSeconds(3);

    private readonly Argument<string?> _source = new("SOURCE")
    {
        Description = "- for raw audio or WAV on standard input. By default the microphone, unless audio is piped in.",
        Arity = ArgumentArity.ZeroOrOne,
    };

    private readonly ChordSettings _settings;
    private readonly Option<int?> _rate;
    private readonly Option<int?> _channels;
    private readonly Option<RawFormat> _format;
    private readonly Option<bool> _json;

    public ListenVerb()
        : base("listen", "Show the chord and the pitch as you play, from a microphone or from raw audio on standard input.")
    {
        Add(_source);
        _settings = new ChordSettings(this);
        _rate = Declare(RangeOption.Whole(
            "--rate", "HZ", $"The raw audio's sample rate; {DefaultRate} by default.",
            AudioSource.MinSampleRate, AudioSource.MaxSampleRate));
        _channels = Declare(RangeOption.Whole(
            "--channels", "N", "The raw audio's channels; 1 by default.", 1, AudioSource.MaxChannels));
        _format = Declare(CommonOptions.Choice<RawFormat>("--format", "The raw audio's samples; s16le by default."));
        _json = Declare(CommonOptions.Json());
    }

    protected override int Run()
    {
        CheckSource();
        ChordOptions options = _settings.Read(Parsed, isLive: true);
        using AudioSource audio = OpenSource();
        Listen(audio, options);
        foreach (string warning in audio.Warnings)
        {
            Terminal.Report(warning);
        }

        return ExitStatus.Success;
    }

    private void Listen(AudioSource audio, ChordOptions options)
    {
        var reader = new MonoReader(audio, (int)Math.Round(BlockSeconds * audio.SampleRate));
        var chords = new ChordRecognizer(audio.SampleRate, options);
        var pitch = new PitchTracker(audio.SampleRate);
        using var display = new LiveDisplay(Terminal, Parsed.GetValue(_json), options.Key.GetValueOrDefault());
        var steady = new SteadyPitch();
        long samples = 0, blocks = 0;
        for (ReadOnlySpan<float> block = reader.ReadBlock(); !block.IsEmpty; block = reader.ReadBlock())
        {
            CancellationToken.ThrowIfCancellationRequested();
            chords.Write(block);
            foreach (PitchFrame frame in pitch.Write(block))
            {
                steady.Write(frame.Pitch);
            }

            samples += block.Length;
            if (++blocks % BlocksPerUpdate == 0)
            {
                display.Show((double)samples / audio.SampleRate, chords, steady.IsSounding ? steady.Current : null);
            }
        }
    }

    private void CheckSource()
    {
        if (Parsed.GetValue(_source) is { } source and not InputFiles.StandardInput)
        {
            throw new UsageException(source.StartsWith('-')
                ? ParseErrors.UnknownOption(source, this)
                : "listen takes the microphone or standard input (-); for a file, use 'solfa chords'.");
        }
    }

    private AudioSource OpenSource()
    {
        if (Parsed.GetValue(_source) is not null)
        {
            return OpenPipe() ?? throw new SolfaException("No audio came on standard input.");
        }

        Task<AudioSource?> piped = Console.IsInputRedirected ? Task.Run(OpenPipe) : Task.FromResult<AudioSource?>(null);
        bool hasAnswered = Task.WaitAny([piped], (int)PipePatience.TotalMilliseconds, CancellationToken) == 0;
        return (hasAnswered ? piped.Result : null) ?? LiveAudio.OpenMicrophone() ?? throw new SolfaException(NoMicrophone);
    }

    private AudioSource? OpenPipe() => LiveAudio.OpenRaw(
        Terminal.Input, Parsed.GetValue(_format), Parsed.GetValue(_rate) ?? DefaultRate, Parsed.GetValue(_channels) ?? 1);
}
