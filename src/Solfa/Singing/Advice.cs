namespace Solfa;

/// <summary>What a piece of <see cref="Advice"/> says. Each kind tells what its amount is; amounts are never negative.</summary>
public enum AdviceKind
{
    /// <summary>The take holds no pitched sound.</summary>
    NothingHeard,

    /// <summary>The part has only rests.</summary>
    NothingToSing,

    /// <summary>There is nothing to correct.</summary>
    WellDone,

    /// <summary>The take hardly resembles the score.</summary>
    NotRecognized,

    /// <summary>The tune is right but in another key; the semitones between the keys.</summary>
    OtherKey,

    /// <summary>Notes are right but in another octave; how many.</summary>
    OtherOctave,

    /// <summary>Notes were not sung; how many.</summary>
    Missed,

    /// <summary>Flat overall; cents.</summary>
    Flat,

    /// <summary>Sharp overall; cents.</summary>
    Sharp,

    /// <summary>A held note is another, lower one; semitones.</summary>
    LowerNote,

    /// <summary>A held note is another, higher one; semitones.</summary>
    HigherNote,

    /// <summary>Long notes sink while they are held; cents.</summary>
    DriftsFlat,

    /// <summary>Long notes rise while they are held; cents.</summary>
    DriftsSharp,

    /// <summary>The highest notes are flatter than the rest; cents.</summary>
    HighNotesFlat,

    /// <summary>The lowest notes are sharper than the rest; cents.</summary>
    LowNotesSharp,

    /// <summary>Leaps fall short; cents.</summary>
    NarrowLeaps,

    /// <summary>The key sinks from the start to the end; cents.</summary>
    KeySinks,

    /// <summary>The key rises from the start to the end; cents.</summary>
    KeyRises,

    /// <summary>Entries are late throughout; milliseconds.</summary>
    Late,

    /// <summary>Entries are early throughout; milliseconds.</summary>
    Early,

    /// <summary>Some entries are early or late; how many.</summary>
    UnevenRhythm,

    /// <summary>Notes are given up early; the percentage of their length that is sung.</summary>
    CutShort,

    /// <summary>The note furthest out is flat; cents.</summary>
    NoteFlat,

    /// <summary>The note furthest out is sharp; cents.</summary>
    NoteSharp,

    /// <summary>The pitch wavers; cents.</summary>
    Unsteady,

    /// <summary>The take covers only a part of the score; the bars that it reaches, out of <see cref="Advice.Total"/>.</summary>
    Incomplete,

    /// <summary>The singer went back, first from <see cref="Advice.LastBarNumber"/> to the advice's bar; how often.</summary>
    StartedAgain,

    /// <summary>The bars from the advice's to <see cref="Advice.LastBarNumber"/> were left out; the notes in them.</summary>
    Skipped,

    /// <summary>Other sounds came before the tune, and were ignored; their seconds.</summary>
    StartsLater,

    /// <summary>Notes were held through the rests after them; how many.</summary>
    HeldThroughRests,

    /// <summary>Notes were added in rests; in how many.</summary>
    SungInRests,

    /// <summary>Dotted rhythms were sung evenly; how many.</summary>
    EvenDots,

    /// <summary>Eighths that are marked to swing were sung evenly; how many pairs.</summary>
    NotSwung,

    /// <summary>One note of the scale is flat wherever it comes; cents.</summary>
    AlwaysFlat,

    /// <summary>One note of the scale is sharp wherever it comes; cents.</summary>
    AlwaysSharp,

    /// <summary>The score was guessed from a recording; the doubtful notes that were not counted.</summary>
    GuessedScore,
}

/// <summary>One remark on a take. Its kind and figures are all that is needed to say it in another language.</summary>
public sealed record Advice
{
    private const int SemitoneToleranceCents = 35;

    internal Advice(AdviceKind kind, double amount = 0, ScoreNote? note = null, int? barNumber = null) =>
        (Kind, Amount, Note, BarNumber) = (kind, (int)Math.Round(Math.Abs(amount)), note, barNumber);

    /// <summary>What it says.</summary>
    public AdviceKind Kind { get; }

    /// <summary>The figure that its <see cref="Kind"/> describes, in the unit named there, or 0.</summary>
    public int Amount { get; }

    /// <summary>The written note that it points to, if any.</summary>
    public ScoreNote? Note { get; }

    /// <summary>The <see cref="Bar.Number"/> of that note's bar, or of the first of the bars that it speaks of.</summary>
    public int? BarNumber { get; }

    /// <summary>The last of the bars that it speaks of, if it speaks of a stretch.</summary>
    public int? LastBarNumber { get; internal init; }

    /// <summary>What <see cref="Amount"/> is a part of, where its kind says so.</summary>
    public int? Total { get; internal init; }

    /// <summary>What a note that is always about a semitone out is sung as, such as C# for C.</summary>
    public NoteName? SungAs =>
        Kind is AdviceKind.AlwaysFlat or AdviceKind.AlwaysSharp && Math.Abs(Amount - 100) <= SemitoneToleranceCents
            ? NoteName.FromFifths(Note!.Spelling.Fifths + (Kind == AdviceKind.AlwaysSharp ? 7 : -7))
            : null;

    /// <summary>The remark in English.</summary>
    public string Text => Kind switch
    {
        AdviceKind.NothingHeard => "Nothing was heard: check the microphone, and sing a little closer to it.",
        AdviceKind.NothingToSing => "The score has no notes to sing here: choose another part or other bars.",
        AdviceKind.WellDone => "Well done: there is nothing to correct.",
        AdviceKind.NotRecognized =>
            "This does not sound like the score: check the tune and the part, and listen to it once more.",
        AdviceKind.OtherKey =>
            $"You sang the tune in another key, about {Counted("semitone")} away: listen to the first note before you start.",
        AdviceKind.OtherOctave when Note is null => "That is the right note, but in another octave.",
        AdviceKind.OtherOctave =>
            $"You sang {Counted("note")} in another octave than the rest, starting with the {Place}.",
        AdviceKind.Missed => $"You missed {Counted("note")}, starting with the {Place}.",
        AdviceKind.Flat => $"You are {Amount} cents flat: aim a little higher.",
        AdviceKind.Sharp => $"You are {Amount} cents sharp: aim a little lower.",
        AdviceKind.LowerNote => $"That is another note, about {Counted("semitone")} too low: listen to the target first.",
        AdviceKind.HigherNote => $"That is another note, about {Counted("semitone")} too high: listen to the target first.",
        AdviceKind.DriftsFlat => $"You drift flat on long notes, by about {Amount} cents: keep the breath going to the end.",
        AdviceKind.DriftsSharp => $"You drift sharp on long notes, by about {Amount} cents: ease off as you hold them.",
        AdviceKind.HighNotesFlat => $"Your high notes are about {Amount} cents flat: give them more breath, or try a lower key.",
        AdviceKind.LowNotesSharp => $"Your low notes are about {Amount} cents sharp: relax into them, or try a higher key.",
        AdviceKind.NarrowLeaps => $"Your leaps fall short by about {Amount} cents: hear the next note before you go for it.",
        AdviceKind.KeySinks => $"Your key sinks by about {Amount} cents from start to end: keep the home note in your ear.",
        AdviceKind.KeyRises => $"Your key rises by about {Amount} cents from start to end: keep the home note in your ear.",
        AdviceKind.Late =>
            $"You come in about {Amount} ms late throughout: breathe earlier or, if the equipment lags, raise the latency.",
        AdviceKind.Early => $"You come in about {Amount} ms early throughout: wait for the beat, or lower the latency.",
        AdviceKind.UnevenRhythm =>
            $"You came in early or late on {Counted("note")}, starting with the {Place}: count through that bar.",
        AdviceKind.CutShort => $"You hold notes for only about {Amount}% of their length: sing through to the next one.",
        AdviceKind.NoteFlat => $"The note furthest out is the {Place}, {Amount} cents flat: practise that bar slowly.",
        AdviceKind.NoteSharp => $"The note furthest out is the {Place}, {Amount} cents sharp: practise that bar slowly.",
        AdviceKind.Incomplete => $"You sang {Amount} of {Total} bars.",
        AdviceKind.StartedAgain => $"You stopped in bar {LastBarNumber} and started again from bar {BarNumber}"
            + $"{(Amount > 1 ? $", and went back {Amount} times in all" : "")}: the last attempt is marked.",
        AdviceKind.Skipped when BarNumber == LastBarNumber => $"You skipped {Counted("note")} in bar {BarNumber}.",
        AdviceKind.Skipped => $"You skipped bars {BarNumber} to {LastBarNumber}.",
        AdviceKind.StartsLater => $"The tune starts about {Counted("second")} into the take: what came before was ignored.",
        AdviceKind.HeldThroughRests =>
            $"You held notes through {Counted("rest")}, starting with the {Place}: stop in time, and count the rest.",
        AdviceKind.SungInRests =>
            $"You added notes in {Counted("rest")}, starting after the {Place}: count the rest in silence.",
        AdviceKind.EvenDots =>
            $"You sing dotted rhythms evenly, starting with the {Place}: hold the long note, and keep the short one short.",
        AdviceKind.NotSwung => $"You sing swung eighths evenly, starting with the {Place}: make each pair long and short.",
        AdviceKind.AlwaysFlat or AdviceKind.AlwaysSharp when SungAs is { } wrong =>
            $"You keep singing {Note?.Spelling} as {wrong}, starting with the {Place}: look at the key signature.",
        AdviceKind.AlwaysFlat => $"You keep singing {Note?.Spelling} about {Amount} cents flat, starting with the {Place}.",
        AdviceKind.AlwaysSharp => $"You keep singing {Note?.Spelling} about {Amount} cents sharp, starting with the {Place}.",
        AdviceKind.GuessedScore => "The score was guessed from a recording, and may be wrong in places"
            + (Amount > 0 ? $": {Counted("doubtful note")} did not count." : "."),
        _ => $"Your pitch wavers by about {Amount} cents: aim for a slow, even breath.",
    };

    internal static Advice NothingHeard { get; } = new(AdviceKind.NothingHeard);

    private string Place => $"{Note?.Name} in bar {BarNumber}";

    /// <summary>The same as <see cref="Text"/>.</summary>
    public override string ToString() => Text;

    private string Counted(string noun) => Plural.Of(Amount, noun);
}
