using System.CommandLine;
using Solfa.Formats;

namespace Solfa.Cli;

/// <summary>
/// The options that choose a part of a score and adapt it, which <c>sing</c>, <c>tone</c> and <c>score</c> share.
/// </summary>
internal sealed class ScoreOptions
{
    public const string Kinds =
        "a MIDI, MusicXML, UltraStar or ABC file, a recording, or a built-in tune or exercise ('solfa score' lists them)";

    private readonly Option<string> _tune =
        new("--tune") { Description = "Another tune of an ABC book, by X: number or title.", HelpName = "TUNE" };
    private readonly Option<string> _part =
        new("--part") { Description = "The part, by number or name; the melody by default.", HelpName = "PART" };
    private readonly Option<string> _bars =
        new("--bars") { Description = "Only these bars, counted as played from 1.", HelpName = "FIRST-LAST" };
    private readonly Option<int?> _transpose =
        RangeOption.Whole("--transpose", "SEMITONES", "Move the score up or down.", -48, 48);
    private readonly Option<double?> _tempo =
        RangeOption.Real("--tempo", "BPM", "The opening tempo, in quarter notes a minute.", 10, 600);

    public ScoreOptions(Command verb)
    {
        foreach (Option option in All)
        {
            verb.Add(option);
        }
    }

    public IEnumerable<Option> All => [_tune, _part, _bars, _transpose, _tempo];

    public bool ChoosesPart(ParseResult parsed) => parsed.GetValue(_part) is not null;

    public double? Tempo(ParseResult parsed) => parsed.GetValue(_tempo);

    /// <summary>Opens a score by its path or name, reports its warnings, and adapts it.</summary>
    public Score Load(string name, ParseResult parsed, Terminal terminal, CancellationToken cancellationToken)
    {
        string? tune = parsed.GetValue(_tune);
        Score score = Blame.On(name, () => tune is null ? Open(name, cancellationToken) : ScoreFile.ReadTune(name, tune));
        foreach (string warning in score.Warnings)
        {
            terminal.Report($"{name}: {warning}");
        }

        return Adapt(score, parsed);
    }

    /// <exception cref="UsageException">The score has no such part or bars, or cannot be moved so far.</exception>
    public Score Adapt(Score score, ParseResult parsed)
    {
        try
        {
            (int? firstBar, int? lastBar) = parsed.GetValue(_bars) is { } bars ? BarRange(bars.Split('-')) : default;
            return score.Adapt(new ScoreAdaptation
            {
                Part = parsed.GetValue(_part),
                FirstBar = firstBar,
                LastBar = lastBar,
                Semitones = parsed.GetValue(_transpose) ?? 0,
                BeatsPerMinute = Tempo(parsed),
            });
        }
        catch (SolfaException error)
        {
            throw new UsageException(error.Message);
        }
    }

    private static Score Open(string name, CancellationToken cancellationToken)
    {
        if (!File.Exists(name) && Tunes.Find(name) is { } builtIn)
        {
            return builtIn;
        }

        if (!Path.Exists(name) && !Path.HasExtension(name))
        {
            throw new SolfaException("There is no such file or built-in tune; 'solfa score' lists the tunes.");
        }

        return AudioFile.HasAudioExtension(name) ? ScoreFile.Transcribe(name, cancellationToken) : ScoreFile.Read(name);
    }

    private static (int? First, int? Last) BarRange(string[] ends)
    {
        (int? first, int? last) = (Numbers.Integer(ends[0]), Numbers.Integer(ends[^1]));
        return ends.Length <= 2 && first is not null && (last is not null || ends[^1].Length == 0)
            ? (first, last)
            : throw new UsageException("--bars must be like 5, 5-8 or 5-.");
    }
}
