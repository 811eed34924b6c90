using System.CommandLine;

namespace Solfa.Cli;

/// <summary>The options that choose and set a chord recogniser, which every verb that runs one shares.</summary>
internal sealed class ChordSettings
{
    private readonly Option<ChordMethod> _method = CommonOptions.Choice<ChordMethod>(
        "--method", "Solfa's own network, or a published classifier of pitch class profiles.");

    private readonly Option<ChordVocabulary> _vocabulary = CommonOptions.Choice<ChordVocabulary>(
        "--vocabulary",
        "The 96 standard chords, only major and minor, or also sus2, sus4, 6, m6, m7b5, add9, 9 and power chords.");

    private readonly Option<Key?> _key = NoteArguments.Key("Spell chords for this key, such as Bb or F#m.");

    private readonly Option<string> _model = new("--model")
    {
        Description =
            "Use the published classifiers as 'solfa train' fitted them to your own strums; knn unless --method names another.",
        HelpName = "PATH",
    };

    private readonly Option<bool> _noProduct = new("--no-hps")
    {
        Description = "Published methods: leave out the harmonic product spectrum.",
    };

    private readonly Option<ProfileWeighting> _weighting = CommonOptions.Choice<ProfileWeighting>(
        "--weighting", "Published methods: how much a bin counts by its distance from the note.");

    private readonly Option<double?> _gate = RangeOption.Real(
        "--gate", "DB", "Published methods and listening: the level under which nobody is playing, such as -50; -80 by default.",
        ChordOptions.MinGateDecibels, 0);

    public ChordSettings(Command verb) =>
        Array.ForEach<Option>([_method, _vocabulary, _key, _model, _noProduct, _weighting, _gate], verb.Add);

    /// <summary>The files that these options name.</summary>
    public IEnumerable<string> Files(ParseResult parsed) => parsed.GetValue(_model) is { } path ? [path] : [];

    /// <exception cref="UsageException">The options do not go together.</exception>
    /// <exception cref="SolfaException">The model cannot be used.</exception>
    public ChordOptions Read(ParseResult parsed, bool isLive = false)
    {
        Check(parsed, isLive);
        var options = new ChordOptions
        {
            Method = parsed.GetValue(_method),
            Vocabulary = parsed.GetValue(_vocabulary),
            Key = parsed.GetValue(_key),
            UseHarmonicProduct = !parsed.GetValue(_noProduct),
            Weighting = parsed.GetValue(_weighting),
            Model = parsed.GetValue(_model) is { } path ? InputFiles.Load(path, ProfileModel.Load) : null,
        };
        return parsed.GetValue(_gate) is { } gate ? options with { GateDecibels = gate } : options;
    }

    private void Check(ParseResult parsed, bool isLive)
    {
        bool hasModel = parsed.GetValue(_model) is not null;
        bool isBundledPublished = parsed.GetValue(_method) != ChordMethod.Default && !hasModel;
        if (!isBundledPublished && (parsed.GetValue(_noProduct) || parsed.GetResult(_weighting) is not null))
        {
            throw new UsageException(
                "--no-hps and --weighting need --method knn, bayes or mlp, and no --model, which has its own.");
        }

        if (isBundledPublished && parsed.GetValue(_vocabulary) == ChordVocabulary.Extended)
        {
            throw new UsageException(
                "The published methods know only the standard chords; leave out --method for --vocabulary extended.");
        }

        if (parsed.GetValue(_gate) is not null && !isLive && !isBundledPublished && !hasModel)
        {
            throw new UsageException("--gate needs --method knn, bayes or mlp; the default method finds silence by itself.");
        }
    }
}
