namespace Solfa.Formats;

/// <summary>Signs that send the player elsewhere.</summary>
[Flags]
internal enum BarSigns
{
    None = 0,
    RepeatStart = 1,
    RepeatEnd = 2,
    Segno = 4,
    Coda = 8,
    ToCoda = 16,
    Fine = 32,
    DaCapo = 64,
    DalSegno = 128,
}

/// <summary>A note on the page, timed from the start of its bar.</summary>
internal sealed class BarNote(int part, WrittenNote note)
{
    public int Part => part;

    public WrittenNote Note { get; set; } = note;

    public bool IsTiedToNext { get; set; }

    /// <summary>Bit n is set if it is played on pass n; 0 for every pass.</summary>
    public int OnlyPasses { get; set; }

    /// <summary>Its syllable in each verse, counted from 1.</summary>
    public Dictionary<int, string>? Verses { get; private set; }

    public void SetLyric(int verse, string syllable) => (Verses ??= [])[verse] = syllable;
}

/// <summary>
/// A bar on the page, across all parts. Its metre, key and swing are null where they carry on from the bar before.
/// </summary>
internal sealed class WrittenBar
{
    /// <summary>The most times that a section is played.</summary>
    public const int MaxPasses = 30;

    public double Beats { get; set; }

    public Meter? Meter { get; set; }

    public Key? Key { get; set; }

    public List<BarNote> Notes { get; } = [];

    /// <summary>Timed from the start of the bar.</summary>
    public List<TempoChange> Tempos { get; } = [];

    /// <summary>Timed from the start of the bar; null is "N.C.".</summary>
    public SortedList<double, Chord?> Chords { get; } = [];

    public bool? IsSwung { get; set; }

    /// <summary>Its number on the page; null until the file or the bars before it have told.</summary>
    public int? Number { get; set; }

    /// <summary>The name of the section that starts here.</summary>
    public string? RehearsalMark { get; set; }

    public BarSigns Signs { get; set; }

    /// <summary>The names that pair a jump with one of several segnos or codas.</summary>
    public Dictionary<BarSigns, string> SignNames { get; } = [];

    /// <summary>Bit n is set if its jump or its fine counts on the nth time through it; 0 follows custom.</summary>
    public int JumpTimes { get; set; }

    /// <summary>Whether its repeat is taken after a jump back too.</summary>
    public bool RepeatsAfterJump { get; set; }

    /// <summary>How often the section is played, if this bar ends a repeat.</summary>
    public int Passes { get; set => field = Math.Clamp(value, 1, MaxPasses); } = 2;

    /// <summary>Bit n is set if the bar belongs to ending n.</summary>
    public int Endings { get; set; }

    /// <summary>Reads a list of endings, such as "1", "1, 2" or "1-3".</summary>
    public static int ParseEndings(string list)
    {
        int endings = 0;
        foreach (string item in list.Split([',', ' ', '.'], StringSplitOptions.RemoveEmptyEntries))
        {
            string[] ends = item.Split('-');
            int last = Math.Min(MaxPasses, Numbers.Integer(ends[^1]) ?? 0);
            for (int pass = Math.Max(1, Numbers.Integer(ends[0]) ?? last + 1); pass <= last; pass++)
            {
                endings |= 1 << pass;
            }
        }

        return endings;
    }

    public bool Has(BarSigns signs) => (Signs & signs) != 0;
}
