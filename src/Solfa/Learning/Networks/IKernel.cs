namespace Solfa;

/// <summary>The code that computes one layer, bound to the tensors that it reads and writes.</summary>
internal interface IKernel
{
    /// <summary>Computes the first columns of one row of the target.</summary>
    void Run(int row, int columns);
}
