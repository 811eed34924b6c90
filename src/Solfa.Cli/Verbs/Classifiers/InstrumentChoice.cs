using System.CommandLine;

namespace Solfa.Cli;

/// <summary>The options that choose how instruments are named: --method, and a user's references by --model.</summary>
internal sealed class InstrumentChoice
{
    private readonly Option<InstrumentMethod> _method =
        CommonOptions.Choice<InstrumentMethod>("--method", "A published cue, or the vote of all three, in place of the default.");

    private readonly Option<string> _model = new("--model")
    {
        Description = "References of your own for the published cues, from 'train --features cues'.",
        HelpName = "MODEL",
    };

    public InstrumentChoice(Command verb)
    {
        verb.Add(_method);
        verb.Add(_model);
    }

    /// <summary>The user's model file, if there is one.</summary>
    public string[] Files(ParseResult parsed) => parsed.GetValue(_model) is { } path ? [path] : [];

    /// <exception cref="SolfaException">The model cannot be read.</exception>
    /// <exception cref="UsageException">The model has other features.</exception>
    public InstrumentOptions Load(ParseResult parsed)
    {
        Classifier? references = Files(parsed) is [var path] ? InputFiles.Load(path, Classifier.Load) : null;
        return references is null or { FeatureKind: FeatureKind.Cues }
            ? new InstrumentOptions { Method = parsed.GetValue(_method), References = references }
            : throw new UsageException(
                "--model needs a model trained with --features cues. Use any other with 'solfa classify'.");
    }
}
