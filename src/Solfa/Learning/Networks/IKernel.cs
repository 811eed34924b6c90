namespace Solfa;

/// <summary>The code that computes one layer, bound to the tensors that it reads and writes.</summary>
internal interface IKernel
{
    Tensor Target { get; }

    /// <summary>Computes the first columns of one row of the target. Different rows may be computed at the same time.</summary>
    void Run(int row, int columns);
}
