namespace Solfa.Training;

/// <summary>Makes a bundled model, or measures one. Every subclass is a command of this tool.</summary>
internal abstract class Recipe(string name, string description)
{
    public string Name => name;

    public string Description => description;

    public abstract void Run(TrainingContext context);
}
