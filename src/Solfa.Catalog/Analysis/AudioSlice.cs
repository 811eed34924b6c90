namespace Solfa.Catalog;

/// <summary>The next so many seconds of a source, which can then go on into another slice.</summary>
internal sealed class AudioSlice(AudioSource source, double seconds) : AudioSource(source.SampleRate, source.Channels)
{
    private long _position;

    /// <summary>What is passed over first.</summary>
    public double SkippedSeconds { get; init; }

    public bool OwnsSource { get; init; }

    public override double? ExpectedSeconds => seconds;

    public override int Read(Span<float> buffer)
    {
        while (_position < ValuesIn(SkippedSeconds))
        {
            if (ReadUpTo(SkippedSeconds, buffer) == 0)
            {
                return 0;
            }
        }

        return ReadUpTo(SkippedSeconds + seconds, buffer);
    }

    protected override void Dispose(bool disposing)
    {
        if (disposing && OwnsSource)
        {
            source.Dispose();
        }

        base.Dispose(disposing);
    }

    private double ValuesIn(double time) => Math.Round(time * SampleRate) * Channels;

    private int ReadUpTo(double time, Span<float> buffer)
    {
        int wanted = (int)Math.Min(buffer.Length, ValuesIn(time) - _position);
        int count = wanted == 0 ? 0 : source.Read(buffer[..wanted]);
        _position += count;
        return count;
    }
}
