using System.CommandLine;
using System.CommandLine.Help;

namespace Solfa.Cli;

/// <summary>Every verb, in the order in which the help lists them.</summary>
internal static class VerbList
{
    private const string Description = """
        Listens to music: its melody, notes, chords, instruments and more. To try it:
          solfa demo
          solfa analyze demo.wav -o report.html
        """;

    // Declaring every verb's options takes longer than analysing a short file, so a verb is made only when it is needed.
    private static readonly Entry[] Entries =
    [
        new("analyze", () => new AnalyzeVerb()),
        new("demo", () => new DemoVerb()),
        new("studio", () => new StudioVerb()),
        new("pitch", () => new PitchVerb()),
        new("melody", () => new MelodyVerb()),
        new("notes", () => new NotesVerb()),
        new("chords", () => new ChordsVerb()),
        new("key", () => new KeyVerb()),
        new("beats", () => new BeatsVerb()),
        new("backing", () => new BackingVerb()),
        new("listen", () => new ListenVerb()),
        new("sing", () => new SingVerb()),
        new("score", () => new ScoreVerb()),
        new("tone", () => new ToneVerb()),
        new("describe", () => new DescribeVerb()),
        new("instrument", () => new InstrumentVerb()),
        new("genre", () => new GenreVerb()),
        new("train", () => new TrainVerb()),
        new("classify", () => new ClassifyVerb()),
        new("index", () => new IndexVerb()),
        new("find", () => new FindVerb()),
        new("similar", () => new SimilarVerb()),
        new("tag", () => new TagVerb()),
        new("worker", () => new WorkerVerb()),
        new(Catalog.AnalysisServer.Verb, () => new AnalysisServerVerb()),
        new("eval", () => new Command("eval", "Measure accuracy against reference labels.")
        {
            new EvalPitchVerb(),
            new EvalMelodyVerb(),
            new EvalNotesVerb(),
            new EvalChordsVerb(),
            new EvalInstrumentVerb(),
            new EvalGenreVerb(),
            new EvalClassifyVerb(),
        }),
    ];

    /// <summary>The root command with the verb that a word names, or with all verbs if it names none.</summary>
    public static Command CreateRoot(string firstWord)
    {
        var root = new Command("solfa", Description) { new HelpOption() };
        if (Array.Find(Entries, entry => entry.Name == firstWord) is { } named)
        {
            root.Add(named.Create());
            return root;
        }

        root.Add(new VersionOption());
        Array.ForEach(Entries, entry => root.Add(entry.Create()));
        return root;
    }

    private sealed record Entry(string Name, Func<Command> Create);
}
