using System.CommandLine;
using Solfa.Formats;

namespace Solfa.Cli;

/// <summary><c>solfa score</c>: what a score holds, that score in other formats, or what is built in.</summary>
internal sealed class ScoreVerb : Verb
{
    private const int OpeningNotes = 16;

    private readonly Argument<string?> _name = new("SCORE")
    {
        Description =
            "A MIDI, MusicXML, UltraStar or ABC file, a recording, or a built-in tune or exercise. Without it, those are listed.",
        Arity = ArgumentArity.ZeroOrOne,
    };

    private readonly Option<bool> _json;
    private readonly Option<string[]> _outputs;
    private readonly Option<InstrumentKey> _instrument;
    private readonly ScoreOptions _score;

    public ScoreVerb()
        : base("score", "Show or convert a score, or list the built-in tunes.")
    {
        Add(_name);
        _json = Declare(CommonOptions.Json());
        _outputs = Declare(new Option<string[]>("--output", "-o")
        {
            Description = $"Write the score as {string.Join(", ", Extensions)}. It may be given several times.",
            HelpName = "PATH",
        });
        _instrument = Declare(NoteArguments.Instrument());
        _score = new ScoreOptions(this);
    }

    private static string[] Extensions =>
        [.. SongExports.All.Where(exporter => exporter.TakesScore).Select(exporter => exporter.Extension)];

    protected override int Run()
    {
        string? name = Parsed.GetValue(_name);
        string[] outputs = CheckOutputs(name);
        if (name is null && !Parsed.GetValue(_json))
        {
            ListBuiltIn(Terminal.Out);
            return ExitStatus.Success;
        }

        foreach (string each in name is null ? Tunes.Names : [name])
        {
            Score score = _score.Load(each, Parsed, Terminal, CancellationToken);
            Array.ForEach(outputs, output => Export(score, output));
            Show(each, score);
        }

        return ExitStatus.Success;
    }

    private string[] CheckOutputs(string? name)
    {
        string[] patterns = Parsed.GetValue(_outputs) ?? [];
        if (Parsed.GetValue(_instrument) != default && !patterns.Any(path => OutputFiles.ExtensionOf(path) == ".musicxml"))
        {
            throw new UsageException("--for needs sheet music to go into, such as -o part.musicxml.");
        }

        if (name is null)
        {
            return patterns.Length == 0 ? [] : throw new UsageException("-o needs a score to write.");
        }

        string[] outputs = Array.ConvertAll(patterns, pattern => OutputFiles.For(pattern, name));
        OutputFiles.Check(outputs, [name], Extensions);
        return outputs;
    }

    private void Export(Score score, string path)
    {
        var sheet = new SheetOptions { Instrument = Parsed.GetValue(_instrument), IsPartOnly = _score.ChoosesPart(Parsed) };
        var options = new ExportOptions { Sheet = sheet };
        OutputFiles.Write(Terminal, path, stream => SongExports.Find(path)!.WriteScore(stream, score, options));
    }

    private void Show(string name, Score score)
    {
        if (!Parsed.GetValue(_json))
        {
            Describe(Terminal.Out, score);
            return;
        }

        Terminal.WriteJsonLine(json =>
        {
            json.WriteString("file", name);
            json.WriteScore(score);
        });
    }

    private static void ListBuiltIn(TextWriter text)
    {
        text.WriteLine("Tunes");
        foreach (string name in Tunes.Names)
        {
            Score tune = Tunes.Find(name)!;
            text.WriteLine($"  {name,-17}{RangeOf(tune.Part),-12}{ClockText.Format(tune.DurationSeconds)}  {tune.Title}");
        }

        text.WriteLine("\nExercises, in any key and range: major-scale:D4, fifths:C3-G4, major-scale:Eb:G3-C5");
        foreach (string[] names in Exercises.Names.Chunk(4))
        {
            text.WriteLine($"  {string.Join(", ", names)}");
        }
    }

    private static void Describe(TextWriter text, Score score)
    {
        if (score.Title.Length > 0)
        {
            text.WriteLine(score.Title);
        }

        Bar first = score.Bars[0];
        string changes = score.Tempos.Count > 1 && !score.IsGuessed ? " at first" : "";
        string tempo = score.MarkedTempo is { } marked ? $"tempo {Math.Round(marked)}{changes}" : "no steady beat";
        string length = $"{Plural.Of(score.Bars.Count, "bar")}, {ClockText.Format(score.DurationSeconds)}";
        text.WriteLine($"{first.Key}, {first.Meter}, {tempo}, {length}\n");
        ListParts(text, score);
        text.WriteLine();
        WriteOpening(text, score.Part.Line);
    }

    private static void ListParts(TextWriter text, Score score)
    {
        int width = score.Parts.Max(part => part.Name.Length);
        foreach ((int index, ScorePart part) in score.Parts.Index())
        {
            string words = part.Notes.Any(note => note.Lyric is not null) ? ", with words" : "";
            text.WriteLine($"{(part == score.Part ? '*' : ' ')}{index + 1,2}  {part.Name.PadRight(width)}  "
                + $"{Plural.Of(part.Notes.Count, "note")}, {RangeOf(part)}{words}");
        }
    }

    private static void WriteOpening(TextWriter text, IReadOnlyList<ScoreNote> line)
    {
        ScoreNote[] opening = [.. line.Take(OpeningNotes)];
        text.WriteLine(string.Join(' ', opening.Select(note => note.Name)) + (line.Count > OpeningNotes ? " ..." : ""));
        string[] syllables = [.. opening.Select(note => note.Lyric).OfType<string>()];
        if (syllables.Length > 0)
        {
            text.WriteLine(string.Concat(syllables.Select(lyric => lyric.EndsWith('-') ? lyric : $"{lyric} ")).TrimEnd());
        }
    }

    private static string RangeOf(ScorePart part) => part.Notes.Count == 0
        ? "silent"
        : $"{part.Notes.MinBy(note => note.Pitch.Midi)!.Name} to {part.Notes.MaxBy(note => note.Pitch.Midi)!.Name}";
}
