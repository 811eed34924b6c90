namespace Solfa;

/// <summary>What the <see cref="Synthesizer"/> plays notes with.</summary>
public enum ToneSound
{
    /// <summary>A piano.</summary>
    Piano,

    /// <summary>A pure, steady tone.</summary>
    Sine,

    /// <summary>Nothing, which leaves the metronome.</summary>
    None,
}

/// <summary>How the <see cref="Synthesizer"/> plays.</summary>
public sealed record SynthesizerOptions
{
    /// <summary>The longest count-in.</summary>
    public const int MaxCountInBars = 16;

    /// <summary>The sound of the notes; a piano by default.</summary>
    public ToneSound Sound { get; init; }

    /// <summary>The frequency of A4, from 220 to 880 Hz; 440 by default.</summary>
    public double A4Hertz { get; init => field = ConcertPitch.Check(value); } = Pitch.StandardA4Hertz;

    /// <summary>Samples a second; 44,100 by default.</summary>
    public int SampleRate { get; init => field = AudioSource.CheckSampleRate(value); } = 44_100;

    /// <summary>Whether a click marks each beat, with a higher one on the first of the bar.</summary>
    public bool IncludeMetronome { get; init; }

    /// <summary>Bars of clicks before the music, up to 16. The beats that a pickup lacks are counted as well.</summary>
    public int CountInBars
    {
        get;
        init
        {
            ArgumentOutOfRangeException.ThrowIfNegative(value);
            ArgumentOutOfRangeException.ThrowIfGreaterThan(value, MaxCountInBars);
            field = value;
        }
    }

    /// <summary>Whether to play every part of a score, rather than only the line to sing.</summary>
    public bool IncludeAllParts { get; init; }
}
