namespace Solfa.Formats;

/// <summary>Keys as scores write them.</summary>
internal static class KeySignature
{
    private const int MostSharps = 7;

    /// <summary>The key with so many sharps, or minus so many flats; past seven, the one that sounds the same.</summary>
    public static Key ToKey(int sharps, bool isMinor)
    {
        KeyMode mode = isMinor ? KeyMode.Minor : KeyMode.Major;
        var tonic = NoteName.FromFifths(sharps - new Key(default, mode).Sharps);
        return Math.Abs(sharps) <= MostSharps ? new Key(tonic, mode) : Key.FromPitchClass(tonic.PitchClass, mode);
    }

    /// <summary>The key in which a transposing part sounds. Whole octaves leave its spelling alone.</summary>
    public static Key Sounding(Key written, int semitones) => semitones % 12 == 0 ? written : written.Transpose(semitones);
}
