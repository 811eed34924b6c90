using System.CommandLine;

namespace Solfa.Cli;

/// <summary>The options that choose a classifier: a bundled one by --method, or a user's by --model, and its --streams.</summary>
internal sealed class ClassifierOptions
{
    private readonly Option<GenreMethod>? _method;
    private readonly Option<string>? _model;
    private readonly Option<string> _streams = new("--streams")
    {
        Description = "With the modulation method, add the distances of these vectors only, separated by commas: "
            + "msmfcc, msosc, msnase, mscomb (static), mdmfcc, mdosc, mdnase, mdcomb (dynamic).",
        HelpName = "NAMES",
    };

    private ClassifierOptions(Command verb, Option choice)
    {
        (_method, _model) = (choice as Option<GenreMethod>, choice as Option<string>);
        verb.Add(choice);
        verb.Add(_streams);
    }

    public static ClassifierOptions ForGenre(Command verb) =>
        new(verb, CommonOptions.Choice<GenreMethod>("--method", "The published method in place of the default."));

    public static ClassifierOptions ForModel(Command verb) =>
        new(verb, new Option<string>("--model") { Description = "A model from 'train'.", HelpName = "MODEL", Required = true });

    /// <summary>The user's model file, if there is one.</summary>
    public string[] Files(ParseResult parsed) => _model is null ? [] : [parsed.GetRequiredValue(_model)];

    /// <exception cref="UsageException">A name is unknown.</exception>
    public ModulationStreams Streams(ParseResult parsed) => parsed.GetValue(_streams) is { } names
        ? names.Split(',', StringSplitOptions.TrimEntries).Select(StreamOf).Aggregate((all, stream) => all | stream)
        : ModulationStreams.All;

    /// <exception cref="SolfaException">The model cannot be read.</exception>
    /// <exception cref="UsageException">Streams are chosen for a classifier that has none.</exception>
    public Classifier Load(ParseResult parsed)
    {
        Classifier classifier = _method is null
            ? InputFiles.Load(Files(parsed)[0], Classifier.Load)
            : Genre.ClassifierOf(parsed.GetValue(_method));
        if (parsed.GetValue(_streams) is null)
        {
            return classifier;
        }

        string remedy = _method is null ? "a model trained with --features" : "--method";
        return classifier.FeatureKind == FeatureKind.Modulation
            ? classifier.WithStreams(Streams(parsed))
            : throw new UsageException($"--streams needs {remedy} modulation.");
    }

    // Enum.Parse alone would take numbers too.
    private static ModulationStreams StreamOf(string name) =>
        Enum.GetNames<ModulationStreams>().Contains(name, StringComparer.OrdinalIgnoreCase)
            ? Enum.Parse<ModulationStreams>(name, ignoreCase: true)
            : throw new UsageException($"--streams has no vector called '{name}'.");
}
