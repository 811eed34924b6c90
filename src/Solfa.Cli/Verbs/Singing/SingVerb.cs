using System.CommandLine;
using System.Text.Json;
using Solfa.Formats;

namespace Solfa.Cli;

/// <summary><c>solfa sing</c>: marks takes against a score or one note.</summary>
internal sealed class SingVerb : RecordingVerb<SingVerb.Result>
{
    private const double MaxLatencyMilliseconds = 600_000;

    private readonly Option<string> _scoreName, _noteName;
    private readonly Option<bool> _free;
    private readonly Option<double?> _latency, _a4;
    private readonly Option<int?> _countIn;
    private readonly Option<PitchMethod> _method;
    private readonly ScoreOptions _scoreOptions;
    private readonly List<PupilTake> _class = [];
    private SingingOptions _options = new();
    private Score? _score;
    private Pitch _target;

    public SingVerb()
        : base("sing", "Compare singing with a score or a note, and say what was off.")
    {
        _noteName = Declare(
            new Option<string>("--note") { Description = "The one note that was held, such as A4.", HelpName = "NOTE" });
        _scoreName = Declare(
            new Option<string>("--score") { Description = $"What was sung: {ScoreOptions.Kinds}.", HelpName = "SCORE" });
        _free = Declare(new Option<bool>("--free") { Description = "The take has its own key and tempo, and may stop or skip." });
        _latency = Declare(
            RangeOption.Real("--latency", "MS", "How late the take is.", -MaxLatencyMilliseconds, MaxLatencyMilliseconds));
        _countIn = Declare(RangeOption.CountIn("The take starts with this count-in, as 'solfa tone' plays it."));
        _scoreOptions = new ScoreOptions(this);
        _a4 = Declare(RangeOption.A4());
        _method = Declare(CommonOptions.Choice<PitchMethod>("--method", "How the sung pitch is found."));
        AddExport(".png", export => Plot(export.Result).WritePng(export.Stream));
        AddExport(".svg", export => Plot(export.Result).WriteSvg(export.Stream));
        AddExport(".csv", export => export.Result.Use(
            score => ResultCsv.Write(export.Stream, score), note => ResultCsv.Write(export.Stream, note)));
        AddExport(".html", export => new ClassReport([new PupilTake(export.InputPath, export.Result.OfScore)])
            .WriteHtml(export.Stream, ScoreTitle));
    }

    /// <summary>Several takes of a score, or a folder of them, are a class.</summary>
    private bool IsClass => Parsed.GetValue(_scoreName) is not null && (Inputs.Count > 1 || HasFolder);

    /// <summary>The files that are written once for the whole class.</summary>
    protected override IEnumerable<string> SharedOutputs => Outputs.Where(path =>
        IsClass && OutputFiles.ExtensionOf(path) is ".csv" or ".html" && !OutputFiles.HasPlaceholder(path));

    private string ScoreTitle =>
        _score is { Title: { Length: > 0 } title } ? title : InputFiles.TitleOf(Parsed.GetRequiredValue(_scoreName));

    protected override IEnumerable<string> OtherInputs => Parsed.GetValue(_scoreName) is { } name ? [name] : [];

    protected override int Run()
    {
        int status = base.Run();
        var report = new ClassReport(_class);
        foreach (string path in SharedOutputs)
        {
            bool isTable = OutputFiles.ExtensionOf(path) == ".csv";
            OutputFiles.Write(Terminal, path, isTable ? report.WriteCsv : stream => report.WriteHtml(stream, ScoreTitle));
        }

        if (IsClass && !IsJson)
        {
            AssessmentText.Write(Terminal.Out, report, _options.IsFree);
            foreach (string path in Inputs.SelectMany(OutputsOf).Concat(SharedOutputs).Where(File.Exists))
            {
                Terminal.Out.WriteLine($"Wrote {Terminal.Printable(path)}.");
            }
        }

        return status;
    }

    protected override void Present(Outcome<Result> outcome)
    {
        if (IsClass && (!IsJson || SharedOutputs.Any()))
        {
            _class.Add(new PupilTake(outcome.Path, outcome.Result?.OfScore, outcome.Error) { Name = PupilOf(outcome.Path) });
        }

        base.Present(IsClass && !IsJson ? outcome with { Result = null } : outcome);
    }

    protected override void Prepare()
    {
        switch (Parsed.GetValue(_scoreName), Parsed.GetValue(_noteName))
        {
            case ({ } scoreName, null):
                Refuse(Parsed.GetValue(_free) ? [_latency, _countIn] : [], "--free, which finds the start by itself");
                _score = _scoreOptions.Load(scoreName, Parsed, Terminal, CancellationToken);
                break;
            case (null, { } noteName):
                Refuse([_free, _latency, _countIn, .. _scoreOptions.All], "--note");
                if (Writes(".html"))
                {
                    throw new UsageException("The .html summary needs a --score.");
                }

                _target = Pitch.TryParse(noteName, out Pitch pitch)
                    ? pitch
                    : throw new UsageException($"--note cannot be '{noteName}': give a note with its octave, such as A4 or F#3.");
                break;
            case (null, null):
                throw new UsageException("Say what was sung, with --score or --note.");
            default:
                throw new UsageException("Give either --score or --note, not both.");
        }

        double countInSeconds = _score is null ? 0 : Synthesizer.CountInSeconds(_score, Parsed.GetValue(_countIn) ?? 0);
        _options = new SingingOptions
        {
            IsFree = Parsed.GetValue(_free),
            LatencySeconds = countInSeconds + ((Parsed.GetValue(_latency) ?? 0) / 1000),
            A4Hertz = Parsed.GetValue(_a4) ?? Pitch.StandardA4Hertz,
            Method = Parsed.GetValue(_method),
        };
    }

    protected override Result Analyze(Recording recording)
    {
        (AudioSource audio, IProgress<double> progress) = (recording.Audio, recording.Progress);
        CancellationToken token = recording.CancellationToken;
        SingingOptions options = _options with { MaxThreads = recording.MaxThreads };
        return _score is null
            ? new Result(null, Singing.AssessNote(audio, _target, options, progress, token))
            : new Result(Singing.AssessScore(audio, _score, options, progress, token), null);
    }

    protected override void WriteJson(Utf8JsonWriter json, Result result) =>
        result.Use(json.WriteAssessment, json.WriteAssessment);

    protected override void WriteText(TextWriter text, Result result) => result.Use(
        score => AssessmentText.Write(text, score, _options.IsFree),
        note => AssessmentText.Write(text, note, _options.A4Hertz));

    /// <summary>The file's name, with its folder's where pupils have a folder each and name their files alike.</summary>
    private string PupilOf(string path) => Inputs.Count(other => InputFiles.TitleOf(other) == InputFiles.TitleOf(path)) > 1
        ? $"{Path.GetFileName(Path.GetDirectoryName(Path.GetFullPath(path)))}/{InputFiles.TitleOf(path)}"
        : InputFiles.TitleOf(path);

    private void Refuse(Option[] options, string reason)
    {
        if (Array.Find(options, option => Parsed.GetResult(option) is { Implicit: false }) is { } given)
        {
            throw new UsageException($"{given.Name} does not go with {reason}.");
        }
    }

    private Figure Plot(Result result) =>
        result.OfScore is { } score
            ? Figures.Of(score, _options.A4Hertz)
            : Figures.Of(result.OfNote!, _options.A4Hertz);

    /// <summary>One kind of assessment or the other.</summary>
    internal sealed record Result(ScoreAssessment? OfScore, NoteAssessment? OfNote)
    {
        public void Use(Action<ScoreAssessment> useScore, Action<NoteAssessment> useNote)
        {
            if (OfScore is not null)
            {
                useScore(OfScore);
            }
            else
            {
                useNote(OfNote!);
            }
        }
    }
}
