namespace Solfa;

/// <summary>One way to read a take so far: which note is being sung, since when, and in what key and time.</summary>
internal struct Hypothesis
{
    /// <summary>The index of the note: -1 before the first, and their number after the last.</summary>
    public int Note;

    /// <summary>When the note started.</summary>
    public double StartSeconds;

    /// <summary>The starts of the earlier notes.</summary>
    public Entry? History;

    /// <summary>How unlikely this reading is, as a negative log.</summary>
    public double Cost;

    /// <summary>Semitones from the written key to the singer's.</summary>
    public double Key;

    /// <summary>What the <see cref="ISinger"/> remembers of the timing.</summary>
    public double Pace;

    /// <summary>How often the singer has gone to another place in the score.</summary>
    public int Jumps;

    /// <summary>The steps of this note in which something was sung.</summary>
    public int SungSteps;

    /// <summary>The running mean of their distance above the note, in semitones.</summary>
    public double Deviation;

    /// <summary>The start of a note, linked to those before it. Abandoned readings fall to the garbage collector.</summary>
    internal sealed class Entry(double seconds, int note, int jumps, Entry? previous)
    {
        public int Note => note;

        public int Jumps => jumps;

        public double Seconds => seconds;

        public Entry? Previous => previous;
    }
}
