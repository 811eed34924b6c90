namespace Solfa.Training;

/// <summary>A bar of a <see cref="Hit"/>. Only the lines of a chart are timed, so the bars of a line share it evenly.</summary>
/// <param name="StartSeconds">Where it starts in the recording.</param>
/// <param name="EndSeconds">Where it ends.</param>
/// <param name="Meter">Its time signature.</param>
/// <param name="Tonic">The pitch class of the key note.</param>
/// <param name="Chords">The chord on each beat; null where there is none.</param>
/// <param name="Section">The section that it lies in.</param>
internal sealed record HitBar(double StartSeconds, double EndSeconds, Meter Meter, int Tonic, Chord?[] Chords, HitSection Section)
{
    public double BeatSeconds => (EndSeconds - StartSeconds) / Chords.Length;
}

/// <param name="Number">Its place in the song.</param>
/// <param name="Letter">Shared by sections with the same music.</param>
/// <param name="Name">Such as "verse"; may be empty.</param>
internal sealed record HitSection(int Number, char Letter, string Name);

/// <summary>A song of the McGill Billboard set (Burgoyne, Wild and Fujinaga, ISMIR 2011), as two musicians charted it.</summary>
internal sealed record Hit(string ChromaPath, IReadOnlyList<HitBar> Bars)
{
    /// <summary>The charts give only the key note. The mode is that of most of the chords on it.</summary>
    public Key KeyOf(HitBar bar) => Key.FromPitchClass(bar.Tonic, _modes[bar.Tonic]);

    private readonly Dictionary<int, KeyMode> _modes =
        Bars.GroupBy(bar => bar.Tonic).ToDictionary(bars => bars.Key, bars => ModeOf(bars.Key, bars));

    private static KeyMode ModeOf(int tonic, IEnumerable<HitBar> bars) =>
        bars.SelectMany(bar => bar.Chords).OfType<Chord>().Sum(chord => MinorVotes(tonic, chord)) > 0
            ? KeyMode.Minor
            : KeyMode.Major;

    /// <summary>Where the home chord has no third, the chords on the minor third and sixth decide.</summary>
    private static double MinorVotes(int tonic, Chord chord) => ((chord.Root.PitchClass - tonic + 12) % 12) switch
    {
        0 when chord.Quality.HasThird() => chord.Quality.HasMinorThird() ? 1 : -1,
        3 or 8 => 0.1,
        4 or 9 => -0.1,
        _ => 0,
    };
}
