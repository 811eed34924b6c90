namespace Solfa;

/// <summary>
/// Networks of one shape that share a model file. Where the training data are few, each errs in its own way, and the mean of
/// their answers is better than any one's.
/// </summary>
internal static class Ensemble
{
    public const int Members = 3;

    /// <exception cref="SolfaException">The model does not fit the networks.</exception>
    public static T[] Read<T>(ModelFile model, Func<T> create, Func<T, Network> networkOf)
    {
        var members = new T[Members];
        for (int member = 0; member < Members; member++)
        {
            networkOf(members[member] = create()).Load(model, PrefixOf(member));
        }

        return members;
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
