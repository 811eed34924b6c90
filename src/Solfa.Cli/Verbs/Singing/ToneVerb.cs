using System.CommandLine;
using Solfa.Formats;

namespace Solfa.Cli;

/// <summary><c>solfa tone</c>: reference notes, chords and whole scores as WAV.</summary>
internal sealed class ToneVerb : Verb
{
    private const double DefaultSeconds = 2;
    private const int ChordOctave = 4;

    private readonly Argument<string[]> _notes = new("NOTE")
    {
        Description = "Played in turn: a note (A4), a frequency (440Hz), notes together (C4+E4+G4), "
            + "a chord (Am, F#m7, G:7), or r for a rest.",
        Arity = ArgumentArity.ZeroOrMore,
    };

    private readonly Option<string> _output, _scoreName;
    private readonly Option<ToneSound> _sound;
    private readonly Option<double?> _seconds, _a4;
    private readonly Option<int?> _countIn, _rate;
    private readonly Option<bool> _metronome, _allParts;
    private readonly ScoreOptions _score;

    public ToneVerb()
        : base("tone", "Play notes, chords or a score into a WAV file.")
    {
        Add(_notes);
        _output = Declare(
            new Option<string>("--output", "-o") { Description = "The WAV file to write.", HelpName = "PATH", Required = true });
        _sound = Declare(CommonOptions.Choice<ToneSound>("--sound", "The sound of the notes; piano by default."));
        _seconds = Declare(
            RangeOption.Real("--seconds", "S", "The length of each NOTE: 2 by default, or one beat of --tempo.", 0.01, 3600));
        _a4 = Declare(RangeOption.A4());
        _scoreName = Declare(new Option<string>("--score") { Description = $"Play {ScoreOptions.Kinds}.", HelpName = "SCORE" });
        _score = new ScoreOptions(this);
        _allParts = Declare(new Option<bool>("--all-parts") { Description = "Play the accompaniment too." });
        _metronome = Declare(new Option<bool>("--metronome") { Description = "Click on every beat." });
        _countIn = Declare(RangeOption.CountIn("Bars of clicks before the music."));
        _rate = Declare(RangeOption.Whole("--rate", "HZ", "The sample rate; 44100 by default.", 8000, 192_000));
    }

    protected override int Run()
    {
        string[] notes =
            [.. (Parsed.GetValue(_notes) ?? []).SelectMany(word => word.Split(' ', StringSplitOptions.RemoveEmptyEntries))];
        string? scoreName = Parsed.GetValue(_scoreName);
        string output = Parsed.GetRequiredValue(_output);
        if ((notes.Length > 0) == (scoreName is not null))
        {
            throw new UsageException("Give either notes, such as A4, or --score.");
        }

        if (scoreName is not null && Parsed.GetValue(_seconds) is not null)
        {
            throw new UsageException("--seconds is for notes; give a score --tempo.");
        }

        OutputFiles.Check([output], scoreName is null ? [] : [scoreName], [".wav"]);
        SynthesizerOptions options = ReadOptions(allParts: scoreName is null || Parsed.GetValue(_allParts));
        Score score = scoreName is null
            ? _score.Adapt(ScoreOf(notes, options.A4Hertz), Parsed)
            : _score.Load(scoreName, Parsed, Terminal, CancellationToken);
        using AudioSource audio = Synthesizer.Render(score, options);
        OutputFiles.Write(Terminal, output, stream => WavFile.Write(stream, audio, cancellationToken: CancellationToken));

        double countIn = Synthesizer.CountInSeconds(score, options.CountInBars);
        string detail = countIn > 0 ? $", with {countIn:0.0##} s of count-in" : "";
        Terminal.Out.WriteLine($"Wrote {Terminal.Printable(output)}: {audio.ExpectedSeconds:0.0#} s{detail}.");
        return ExitStatus.Success;
    }

    private static IEnumerable<Pitch> PitchesOf(string word, double a4Hertz)
    {
        // G7 is a note before it is a chord.
        Pitch?[] notes = Array.ConvertAll(word.Split('+', ','), note => PitchOf(note, a4Hertz));
        return word is "r" or "R" ? []
            : !notes.Contains(null) ? notes.OfType<Pitch>()
            : Chord.TryParse(word, out Chord chord) ? Voicing(chord)
            : throw new UsageException($"'{word}' is not a note such as A4 or 440Hz, or a chord such as C4+E4+G4 or Am.");
    }

    private static Pitch? PitchOf(string word, double a4Hertz) =>
        Numbers.Real(word.Replace("Hz", "", StringComparison.OrdinalIgnoreCase)) is > 0 and double hertz
            ? Pitch.FromHertz(hertz, a4Hertz)
            : Pitch.TryParse(word, out Pitch pitch) ? pitch : null;

    /// <summary>The chord's notes in the octave from middle C, over its bass an octave lower.</summary>
    private static IEnumerable<Pitch> Voicing(Chord chord) =>
        chord.Notes.Select(name => Pitch.Of(name, ChordOctave)).Prepend(Pitch.Of(chord.Bass, ChordOctave - 1));

    private Score ScoreOf(string[] notes, double a4Hertz)
    {
        double? tempo = _score.Tempo(Parsed);
        double secondsEach = Parsed.GetValue(_seconds) ?? (60 / tempo) ?? DefaultSeconds;
        return Synthesizer.ScoreOf(notes.Select(word => PitchesOf(word, a4Hertz)), secondsEach, tempo);
    }

    private SynthesizerOptions ReadOptions(bool allParts)
    {
        var defaults = new SynthesizerOptions();
        return new SynthesizerOptions
        {
            Sound = Parsed.GetValue(_sound),
            A4Hertz = Parsed.GetValue(_a4) ?? defaults.A4Hertz,
            SampleRate = Parsed.GetValue(_rate) ?? defaults.SampleRate,
            IncludeMetronome = Parsed.GetValue(_metronome),
            CountInBars = Parsed.GetValue(_countIn) ?? 0,
            IncludeAllParts = allParts,
        };
    }
}
