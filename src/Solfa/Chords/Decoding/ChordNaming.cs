namespace Solfa;

/// <summary>
/// How charts name chords. The network met rich chords far more often than players do, and a seventh or a bass note that only
/// passes through a chord is no part of its name.
/// </summary>
internal static class ChordNaming
{
    private const float SeventhCost = 0.3f;

    // Singers flatten the seventh over plain major chords, and it is a note's seventh partial too.
    private const float DominantCost = 0.7f;
    private const float InversionCost = 0.15f;
    private const float InvertedSeventhCost = 0.3f;

    /// <summary>Cmaj7/B is written C/B.</summary>
    public static Chord? AsCharted(Chord? chord) =>
        chord is { Quality: ChordQuality.MajorSeventh } seventh && seventh.Bass == seventh.NoteAt(3)
            ? new Chord(seventh.Root, ChordQuality.Major, seventh.Bass)
            : chord;

    /// <summary>For each state, by how much a frame must favour it over its plain triad, as a log likelihood.</summary>
    public static float[] CostsOf(ChordStates states)
    {
        var costs = new float[states.Count];
        for (int state = 0; state < costs.Length; state++)
        {
            costs[state] = CostOf(states[state]);
        }

        return costs;
    }

    private static float CostOf(Chord? chord) => AsCharted(chord) switch
    {
        { Formula.Fifths.Length: > 3 } seventh => (seventh.Quality == ChordQuality.DominantSeventh ? DominantCost : SeventhCost)
            + (seventh.IsInverted ? InvertedSeventhCost : 0),
        { IsInverted: true } => InversionCost,
        _ => 0,
    };
}
