namespace Solfa.Training;

/// <summary>
/// The rhythm of a style, which drawn patterns would seldom hit on. Each pattern is one bar of four beats, in sixteenths or in
/// triplets: an x is always played, and a ? by half of all bands.
/// </summary>
internal sealed record Groove(
    string Name, double SlowestTempo, double FastestTempo, string Kick, string Snare, string Cymbal, string Chords, string Bass)
{
    public static IReadOnlyList<Groove> All { get; } =
    [
        new("dembow", 84, 106, "x...x...x...x...", "...x..x....x..x.", "x.x.x.x.x.x.x.x.",
            "x.....?.?.....?.", "x..?..x.?.?...?."),
        new("house", 112, 142, "x...x...x...x...", "....x.......x...", "??x???x???x???x?",
            "x..?..?...?..?..", "?.x.?.x.?.x.?.x."),
        new("reggae", 62, 92, "?...x...?...x...", "....x.......x...", "x?x?x?x?x?x?x?x?", "..x?..x?..x?..x?", "x.??..?.x.??..?."),
        new("rock", 115, 190, "x.....?.x.?.....", "....x.?.....x...", "x.x.x.x.x.x.x.x.", "x.?.x.x.?.x.x.x.", "x.?.?.x.x.?.?.?."),
        new("metal", 110, 190, "x?x?x?x?x?x?x?x?", "....x.......x...", "x...x...x...x...",
            "x.x?x.x?x.x?x.x?", "x.x.x.x.x.x.x.x."),
        new("funk", 88, 118, "x.??..?.?.x..?..", "....x..?.?..x..?", "x?x?x?x?x?x?x?x?", "?..?x.?..?.?x.?.", "x..?..?.?.x?..?."),
        new("hip hop", 72, 102, "x..?...?.?x..?..", "....x.......x...", "x.x.x.x?x.x.x?x?",
            "x.....?.?.......", "x..?...?..x..?.."),
        new("ballad", 56, 84, "x.....??x.?.....", "....x.......x...", "x.x.x.x.x.x.x.x.", "x.?.x.??x.?.x.??", "x.....?.x.....?."),
        new("two-beat", 84, 128, "x...x...x...x...", "..x...x...x...x.", "x?x?x?x?x?x?x?x?",
            "?.x.?.x.?.x.?.x.", "x...x...x...x..."),
        new("bossa", 110, 160, "x.....x.x.....x.", "x.....x.....?...", "x.x.x.x.x.x.x.x.",
            "x...?.x...?.?...", "x.....?.x.....?."),
        new("shuffle", 80, 170, "x....?x....?", "...x.....x..", "x.xx.xx.xx.x", "x.?x.xx.?x.x", "x.?x.?x.?x.?"),
        new("swing", 105, 205, "?..........?", ".....?..?...", "x..x.xx..x.x", "x....x.....?", "x..x..x..x.."),
        new("doo-wop", 54, 82, "x....?x....?", "...x.....x..", "xxxxxxxxxxxx", "x??x??x??x??", "x....?x....?"),
    ];

    public int StepsPerBeat => Kick.Length / 4;

    public bool IsOverdriven => Name == "metal";
}
