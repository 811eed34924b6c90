using System.CommandLine;
using Solfa.Training;

var corpus = Folder("--corpus", "The labelled corpus, with its index.csv.", "../corpus");
var scores = Folder("--scores", "The public score sets, each in a folder of its own.", "../scores");
var soundFonts = Folder("--soundfonts", "The folder of SoundFonts.", "/usr/share/sounds/sf2");
var work = Folder("--work", "Where checkpoints and caches go. A run resumes from what it finds there.", "artifacts/training");
var output = Folder("--output", "Where the model goes.", "src/Solfa/Models");
var seed = new Option<int>("--seed") { Description = "Seeds every draw.", Recursive = true, DefaultValueFactory = _ => 1 };
var steps = new Option<int?>("--steps") { Description = "Training steps, in place of the recipe's own.", Recursive = true };
var root = new RootCommand("Makes Solfa's bundled models.") { corpus, scores, soundFonts, work, output, seed, steps };

IEnumerable<Recipe> recipes = typeof(Recipe).Assembly.GetTypes()
    .Where(type => type.IsSubclassOf(typeof(Recipe)) && !type.IsAbstract)
    .Select(type => (Recipe)Activator.CreateInstance(type)!);
foreach (Recipe recipe in recipes.OrderBy(recipe => recipe.Name))
{
    var command = new Command(recipe.Name, recipe.Description);
    command.SetAction(arguments => recipe.Run(new TrainingContext(
        new Corpus(arguments.GetRequiredValue(corpus)),
        new ScoreSets(arguments.GetRequiredValue(scores)),
        arguments.GetRequiredValue(soundFonts),
        arguments.GetRequiredValue(work),
        arguments.GetRequiredValue(output),
        arguments.GetValue(seed),
        arguments.GetValue(steps))));
    root.Add(command);
}

return root.Parse(args).Invoke();

static Option<string> Folder(string name, string description, string fallback) =>
    new(name) { Description = description, Recursive = true, DefaultValueFactory = _ => fallback };
