namespace Solfa.Studio;

/// <summary>What a take was meant to be. The page says, because the song's settings may have moved on since.</summary>
/// <param name="Song">The song in the take's key.</param>
/// <param name="FirstBar">The <see cref="Bar.Number"/> that it starts with.</param>
/// <param name="LastBar">The one that it ends with.</param>
/// <param name="Speed">Per cent of the record's.</param>
internal sealed record Attempt(Song Song, int FirstBar, int LastBar, int Speed)
{
    public int Capo { get; init; }

    /// <summary>The tuning by which the score's pitches, which keep the record's own, are those that were played.</summary>
    public double A4Hertz { get; init; }

    /// <summary>How long the page recorded before it played the first bar.</summary>
    public double LeadSeconds { get; init; }

    /// <summary>From playing a sound to recording it.</summary>
    public double DelaySeconds { get; init; }

    public double LatencySeconds => LeadSeconds + DelaySeconds;

    public Stretch Bars => new(Song.Score.Bars[FirstBar - 1].StartSeconds, Song.Score.Bars[LastBar - 1].EndSeconds);

    public static Attempt Of(Song song, HttpContext context)
    {
        const double Standard = Pitch.StandardA4Hertz;
        int first = context.Whole("from", 1, song.Score.Bars.Count) ?? 1;
        return new Attempt(
            song.Transpose(context.Whole("transpose", -Practice.MaxSemitones, Practice.MaxSemitones) ?? 0), first,
            context.Whole("to", first, song.Score.Bars.Count) ?? song.Score.Bars.Count,
            context.Whole("speed", Practice.MinSpeed, Practice.MaxSpeed) ?? 100)
        {
            Capo = context.Whole("capo", 0, ChartOptions.MaxCapo) ?? 0,
            A4Hertz = context.Flag("retunes") ? Standard * Math.Pow(2, -SongView.DetuningOf(song) / 12) : Standard,
            LeadSeconds = (context.Number("lead", 0, 10_000) ?? 0) / 1000,
            DelaySeconds = (context.Number("delay", -10_000, 10_000) ?? 0) / 1000,
        };
    }

    /// <summary>The take's bars of a score of the song, at the take's speed.</summary>
    public Score Adapt(Score score)
    {
        Score bars = score.Excerpt(FirstBar, LastBar);
        return bars.WithTempo((bars.MarkedTempo ?? bars.Tempos[0].BeatsPerMinute) * Speed / 100);
    }

    /// <summary>When a moment of the record comes in the take.</summary>
    public double InTake(double songSeconds) => LatencySeconds + ((songSeconds - Bars.Start) * 100 / Speed);
}
