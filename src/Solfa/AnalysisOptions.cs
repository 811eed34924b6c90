namespace Solfa;

/// <summary>What every analysis can be told. Each question adds its own settings in a derived record.</summary>
public record AnalysisOptions
{
    /// <summary>The most threads to use; all cores by default. Results do not depend on it.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The value is under 1.</exception>
    public int MaxThreads
    {
        get;
        init
        {
            ArgumentOutOfRangeException.ThrowIfLessThan(value, 1);
            field = value;
        }
    } = Environment.ProcessorCount;
}
