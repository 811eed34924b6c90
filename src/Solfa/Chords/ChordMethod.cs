namespace Solfa;

/// <summary>How chords are recognised.</summary>
public enum ChordMethod
{
    /// <summary>Solfa's own network, which also hears the bass and smooths its answers. It is the most accurate.</summary>
    Default,

    /// <summary>The published pitch class profile, named after its nearest neighbour among the training profiles.</summary>
    Knn,

    /// <summary>The published pitch class profile, named by Gaussian naive Bayes.</summary>
    Bayes,

    /// <summary>The published pitch class profile, turned into notes by a perceptron. It can find no matching chord.</summary>
    Mlp,
}
