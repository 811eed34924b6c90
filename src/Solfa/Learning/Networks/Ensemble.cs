namespace Solfa;

/// <summary>
/// Networks of one shape on one input. Where the training data are few, each errs in its own way, and the mean of their answers
/// is better than any one's.
/// </summary>
/// <param name="Members">Each network's layers.</param>
/// <param name="Whole">All of them side by side.</param>
internal sealed record Ensemble<T>(T[] Members, Network Whole)
{
    /// <summary>What each member counts for.</summary>
    public float Share => 1f / Members.Length;
}

/// <summary>Keeps an <see cref="Ensemble{T}"/> in one model file.</summary>
internal static class Ensemble
{
    private const int Members = 3;

    /// <exception cref="SolfaException">The model does not fit the networks.</exception>
    public static Ensemble<T> Read<T>(ModelFile model, Func<T> create, Func<T, Network> networkOf)
    {
        var members = new T[Members];
        List<Layer> outputs = [];
        for (int member = 0; member < Members; member++)
        {
            Network network = networkOf(members[member] = create());
            network.Load(model, PrefixOf(member));
            outputs.AddRange(network.Outputs);
        }

        return new Ensemble<T>(members, new Network([.. outputs]));
    }

    /// <summary>Makes a model file from the network that is trained for each member's number.</summary>
    public static ModelFile Write(string kind, Func<int, Network> train)
    {
        var model = new ModelFile(kind);
        for (int member = 0; member < Members; member++)
        {
            train(member).Save(model, prefix: PrefixOf(member));
        }

        return model;
    }

    private static string PrefixOf(int member) => $"{member}.";
}
