using System.CommandLine;
using System.Text.Json;
using Solfa.Formats;

namespace Solfa.Cli;

/// <summary>What <c>genre</c> and <c>classify</c> share: all but where the classifier comes from.</summary>
internal abstract class ClassifyingVerb : RecordingVerb<ClassifyingVerb.Answer>
{
    private readonly ClassifierOptions _options;
    private readonly Option<bool> _timeline;

    protected ClassifyingVerb(string name, string description, Func<Command, ClassifierOptions> declareOptions)
        : base(name, description)
    {
        _options = declareOptions(this);
        _timeline = Declare(new Option<bool>("--timeline") { Description = "Also answer for each part of the recording." });
        AddExport(".csv", export => WriteCsv(export.Stream, export.Result.Timeline));
        AddExport(".txt", export => AudacityLabels.Write(export.Stream, export.Result.Timeline
            .Select(segment => (segment.StartSeconds, segment.EndSeconds, segment.Classification.Label!))));
        AddExport(".png", export => Draw(export).WritePng(export.Stream));
        AddExport(".svg", export => Draw(export).WriteSvg(export.Stream));
    }

    protected override IEnumerable<string> OtherInputs => _options.Files(Parsed);

    private Classifier Classifier => field ??= _options.Load(Parsed);

    /// <summary>Tables and label tracks hold nothing but the timeline, so they need no --timeline.</summary>
    private bool NeedsTimeline => Parsed.GetValue(_timeline) || Writes(".csv", ".txt");

    protected override void Prepare()
    {
        if (Classifier.Features.TimelineStyle is null && NeedsTimeline)
        {
            throw new UsageException("This model hears each recording as one note, so it has no timeline.");
        }
    }

    protected override Answer Analyze(Recording recording)
    {
        var analyzer = new ClassifierAnalyzer(Classifier, NeedsTimeline);
        SpectrogramAnalyzer? pictures = Classifier.Features is ModulationFeatures && Writes(".png", ".svg")
            ? new(_options.Streams(Parsed))
            : null;
        IAudioSink[] sinks = pictures is null ? [analyzer] : [analyzer, pictures];
        double seconds = Pipeline.Feed(recording.Audio, sinks, recording.Progress, recording.CancellationToken);
        ClassifiedRecording result = analyzer.Finish();
        return new Answer(result.Classification, result.Timeline ?? [], pictures?.Finish() ?? [], seconds);
    }

    protected override void WriteJson(Utf8JsonWriter json, Answer result)
    {
        json.WriteClassification(result.Classification);
        if (Parsed.GetValue(_timeline))
        {
            json.WriteTimeline(result.Timeline);
        }
    }

    protected override void WriteText(TextWriter text, Answer result)
    {
        text.WriteLine(ClassificationText.Line(result.Classification));
        ClassificationText.WriteTimeline(text, Parsed.GetValue(_timeline) ? result.Timeline : []);
    }

    private static void WriteCsv(Stream stream, IEnumerable<ClassifiedSegment> timeline)
    {
        using var csv = new CsvWriter(stream, "start", "end", "label", "probability");
        foreach (ClassifiedSegment segment in timeline)
        {
            csv.Number(segment.StartSeconds).Number(segment.EndSeconds);
            csv.Text(segment.Classification.Label).Number(segment.Classification.Probability).EndRow();
        }
    }

    private bool Writes(params string[] extensions) => Outputs.Select(OutputFiles.ExtensionOf).Any(extensions.Contains);

    private Figure Draw(Export export)
    {
        var figure = new Figure(Path.GetFileName(export.InputPath));
        figure.AddScores(export.Result.Classification);
        if (NeedsTimeline)
        {
            figure.AddTimeline(export.Result.Timeline, export.Result.DurationSeconds);
        }

        Array.ForEach(export.Result.Spectrograms, figure.AddSpectrograms);
        return figure;
    }

    /// <summary>The answer for one recording. The timeline and spectrograms are empty unless something needs them.</summary>
    internal sealed record Answer(
        Classification Classification, IReadOnlyList<ClassifiedSegment> Timeline, StreamSpectrograms[] Spectrograms,
        double DurationSeconds);
}
