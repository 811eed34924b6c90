namespace Solfa;

/// <summary>
/// Means and deviations over the frames within some range of the loudest. The loudest is known only at the end of a stream,
/// so sums are kept for each quarter of a decibel.
/// </summary>
internal sealed class GatedStatistics(int size, double rangeDecibels)
{
    private const int StepsPerDecibel = 4;

    private readonly Dictionary<int, Sums> _byLevel = [];

    public void Add(double levelDecibels, ReadOnlySpan<float> values)
    {
        int step = (int)Math.Floor(levelDecibels * StepsPerDecibel);
        if (!_byLevel.TryGetValue(step, out Sums? sums))
        {
            _byLevel[step] = sums = new Sums(size);
        }

        sums.Count++;
        for (int index = 0; index < size; index++)
        {
            sums.Values[index] += values[index];
            sums.Squares[index] += (double)values[index] * values[index];
        }
    }

    /// <summary>One for each value, or null if no frame was added.</summary>
    public Statistic[]? Summarize()
    {
        if (_byLevel.Count == 0)
        {
            return null;
        }

        double lowestStep = _byLevel.Keys.Max() - (rangeDecibels * StepsPerDecibel);
        Sums[] kept = [.. _byLevel.Where(level => level.Key >= lowestStep).Select(level => level.Value)];
        long count = kept.Sum(sums => sums.Count);
        return [.. Enumerable.Range(0, size).Select(StatisticOf)];

        Statistic StatisticOf(int index)
        {
            double mean = kept.Sum(sums => sums.Values[index]) / count;
            double meanSquare = kept.Sum(sums => sums.Squares[index]) / count;
            return new Statistic(mean, Math.Sqrt(Math.Max(0, meanSquare - (mean * mean))));
        }
    }

    private sealed class Sums(int size)
    {
        public long Count { get; set; }

        public double[] Values { get; } = new double[size];

        public double[] Squares { get; } = new double[size];
    }
}
