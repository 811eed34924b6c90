using System.CommandLine;
using System.Text.Json;
using Solfa.Formats;

namespace Solfa.Cli;

/// <summary>What <c>genre</c> and <c>classify</c> share: all but where the classifier comes from.</summary>
internal abstract class ClassifyingVerb : RecordingVerb<ClassifierAnalysis>
{
    private readonly ClassifierOptions _options;
    private readonly Option<bool> _timeline;

    protected ClassifyingVerb(string name, string description, Func<Command, ClassifierOptions> declareOptions)
        : base(name, description)
    {
        _options = declareOptions(this);
        _timeline = Declare(new Option<bool>("--timeline") { Description = "Also answer for each part of the recording." });
        AddExport(".csv", export => ResultCsv.Write(export.Stream, export.Result.Timeline!));
        AddExport(".txt", export => AudacityLabels.Write(export.Stream, export.Result.Timeline!
            .Select(segment => (segment.StartSeconds, segment.EndSeconds, segment.Classification.Label!))));
        AddExport(".png", export => Draw(export).WritePng(export.Stream));
        AddExport(".svg", export => Draw(export).WriteSvg(export.Stream));
    }

    protected override IEnumerable<string> OtherInputs => _options.Files(Parsed);

    protected virtual string NoAnswer => "nothing to hear";

    private Classifier Classifier => field ??= _options.Load(Parsed);

    /// <summary>Tables and label tracks hold nothing but the timeline, so they need no --timeline.</summary>
    private bool NeedsTimeline => Parsed.GetValue(_timeline) || Writes(".csv", ".txt");

    protected override void Prepare()
    {
        if (!Classifier.HasTimeline && NeedsTimeline)
        {
            throw new UsageException("This model hears each recording as one note, so it has no timeline.");
        }
    }

    protected override ClassifierAnalysis Analyze(Recording recording) => Classifier.Analyze(
        recording.Audio,
        new ClassifyOptions { IncludeTimeline = NeedsTimeline, IncludeSpectrograms = Writes(".png", ".svg") },
        recording.Progress,
        recording.CancellationToken);

    protected override void WriteJson(Utf8JsonWriter json, ClassifierAnalysis result)
    {
        json.WriteClassification(result.Classification);
        if (Parsed.GetValue(_timeline))
        {
            json.WriteTimeline(result.Timeline!);
        }
    }

    protected override void WriteText(TextWriter text, ClassifierAnalysis result)
    {
        text.WriteLine(result.Classification.Label is null ? NoAnswer : ClassificationText.Line(result.Classification));
        ClassificationText.WriteTimeline(text, Parsed.GetValue(_timeline) ? result.Timeline! : []);
    }

    private static Figure Draw(Export export) => Figures.Of(export.Result, Path.GetFileName(export.InputPath));
}
