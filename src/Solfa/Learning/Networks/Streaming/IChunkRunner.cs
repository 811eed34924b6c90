namespace Solfa;

/// <summary>
/// Runs the consecutive chunks of a <see cref="NetworkStream"/>. For each in turn, on the caller's thread, it hands the number of
/// its columns to the callback that it was made with.
/// </summary>
internal interface IChunkRunner
{
    /// <summary>Where the next chunk is to be written.</summary>
    Tensor Input { get; }

    /// <summary>The most columns that can be written but not yet handed over.</summary>
    int MaxPendingColumns { get; }

    /// <summary>Where the callback finds the values of one of the network's outputs.</summary>
    Tensor Output(Layer layer);

    /// <summary>Takes the first columns of <see cref="Input"/> as the next chunk.</summary>
    void Submit(int columns);

    /// <summary>Hands over every chunk that has been submitted.</summary>
    void Drain();
}
