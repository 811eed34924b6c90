namespace Solfa.Training;

/// <summary>An instrument as recorded notes, each of which is loaded when it is first played.</summary>
internal sealed class SampleBank(IEnumerable<SampleBank.Entry> entries)
{
    private const double VelocityPerSemitone = 12;

    private readonly Entry[] _entries = [.. entries];

    /// <summary>Whether it has a recording within a tone of both ends of a range.</summary>
    public bool Covers(int lowestKey, int highestKey) =>
        _entries.Any(entry => entry.Key <= lowestKey + 2) && _entries.Any(entry => entry.Key >= highestKey - 2);

    /// <summary>One of the recordings that are nearest to a key and a velocity.</summary>
    public NoteSample Near(int key, int velocity, Random random) => _entries
        .MinBy(entry =>
            Math.Abs(entry.Key - key) + (Math.Abs(entry.Velocity - velocity) / VelocityPerSemitone) + random.NextDouble())!
        .Sample.Value;

    internal sealed record Entry(int Key, int Velocity, Lazy<NoteSample> Sample);
}
