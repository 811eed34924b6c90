namespace Solfa.Training;

/// <summary>Spreads chords over an instrument. Keys are MIDI numbers from the lowest, which is the chord's bass.</summary>
internal static class Voicings
{
    private static readonly Dictionary<Chord, (int[][] Usual, int[][] Playable)> GuitarCache = [];

    public static int[] For(SampledInstrument instrument, Chord chord, Random random) =>
        instrument.IsGuitar && random.Chance(0.9) ? Guitar(chord, random) : Keyboard(chord, random.Next(50, 68), random);

    /// <summary>A book shape more often than not, or else any that a hand can hold; sometimes without its top strings.</summary>
    public static int[] Guitar(Chord chord, Random random)
    {
        if (!GuitarCache.TryGetValue(chord, out (int[][] Usual, int[][] Playable) shapes))
        {
            GuitarCache[chord] = shapes = (KeysOf(GuitarShapes.Usual(chord)), KeysOf(GuitarShapes.Playable(chord)));
        }

        int[][] choice = shapes.Usual.Length > 0 && (shapes.Playable.Length == 0 || random.Chance(0.65))
            ? shapes.Usual
            : shapes.Playable;
        int[] keys = choice.Length == 0
            ? Keyboard(chord, 52, random)
            : choice[random.Chance(0.3) ? 0 : random.Next(choice.Length)];
        int[] fewer = keys[..Math.Min(keys.Length, random.Next(3, 6))];
        return random.Chance(0.15) && MaskOf(fewer) == MaskOf(keys) ? fewer : keys;
    }

    /// <summary>A close chord in one hand, or one over a bass in the other, or an open voicing.</summary>
    public static int[] Keyboard(Chord chord, int lowestKey, Random random)
    {
        int bass = AtOrAbove(chord.Bass.PitchClass, lowestKey);
        List<int> keys = Close(chord, bass);
        switch (random.Next(5))
        {
            case 0 or 1:
                keys.AddRange(random.Chance(0.25) ? [bass + 12] : []);
                break;
            case 2:
                keys[1] += 12;
                keys = keys.ConvertAll(key => bass > 54 ? key - 12 : key);
                break;
            default:
                int low = AtOrAbove(chord.Bass.PitchClass, random.Next(33, 46));
                keys =
                    [low, .. Close(chord, Math.Max(lowestKey, low + 3)), .. random.Chance(0.4) ? [low + 12] : Array.Empty<int>()];
                break;
        }

        return [.. keys.Distinct().Order()];
    }

    /// <summary>Each of the chord's notes at its first place from a key up.</summary>
    public static List<int> Close(Chord chord, int lowestKey) =>
        [.. chord.Notes.Select(note => AtOrAbove(note.PitchClass, lowestKey)).Order()];

    public static int AtOrAbove(int pitchClass, int key) => key + ((pitchClass + 120 - key) % 12);

    private static int[][] KeysOf(IEnumerable<GuitarShape> shapes) => [.. shapes.Select(shape => shape.Keys.Order().ToArray())];

    private static int MaskOf(int[] keys) => keys.Aggregate(0, (mask, key) => mask | (1 << (key % 12)));
}
