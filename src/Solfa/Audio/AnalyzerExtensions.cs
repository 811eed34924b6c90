namespace Solfa;

/// <summary>Builds analysers from analysers.</summary>
public static class AnalyzerExtensions
{
    /// <summary>An analyser that hears what this one does, and answers with a function of its answer.</summary>
    public static IAnalyzer<TResult> Select<TSource, TResult>(this IAnalyzer<TSource> analyzer, Func<TSource, TResult> selector)
    {
        ArgumentNullException.ThrowIfNull(analyzer);
        ArgumentNullException.ThrowIfNull(selector);
        return new Selected<TSource, TResult>(analyzer, selector);
    }

    private sealed class Selected<TSource, TResult>(IAnalyzer<TSource> inner, Func<TSource, TResult> select) : IAnalyzer<TResult>
    {
        public int SampleRate => inner.SampleRate;

        public void Write(ReadOnlySpan<float> samples) => inner.Write(samples);

        public TResult Finish() => select(inner.Finish());
    }
}
