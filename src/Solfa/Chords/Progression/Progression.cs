namespace Solfa;

/// <summary>The answers of the <see cref="ProgressionNetwork"/> for each beat of a recording.</summary>
internal sealed class Progression
{
    public const int KeyCount = 24;

    public Progression(BeatChroma chroma, ProgressionNetwork? network = null)
    {
        network ??= ProgressionNetwork.Bundled;
        Chroma = chroma;
        (Chords, Keys, DownbeatLogOdds) = (new float[chroma.Count][], new float[chroma.Count][], new float[chroma.Count]);
        var probabilities = new ChordProbabilities();
        NetworkStream stream = null!;
        int given = 0;
        stream = new NetworkStream(network.Whole, Keep);

        var features = new ProgressionFeatures(chroma);
        var input = new float[ProgressionFeatures.Size];
        for (int beat = 0; beat < chroma.Count; beat++)
        {
            features.Write(beat, input);
            stream.Write(input);
        }

        stream.Flush();

        void Keep(int column)
        {
            probabilities.Read(stream.Output(network.Chords), column);
            Chords[given] = [.. probabilities.Values];
            stream.Output(network.Keys).ReadColumn(column, Keys[given] = new float[KeyCount]);
            LogOdds.Normalize(Keys[given]);
            DownbeatLogOdds[given++] = stream.Output(network.Bars)[0, 0, column];
        }
    }

    public BeatChroma Chroma { get; }

    /// <summary>For each beat, its <see cref="ChordProbabilities.Values"/>.</summary>
    public float[][] Chords { get; }

    /// <summary>For each beat, the log probability of each key; see <see cref="KeyAt"/>.</summary>
    public float[][] Keys { get; }

    public float[] DownbeatLogOdds { get; }

    public static Key KeyAt(int index) => Key.FromPitchClass(index / 2, (KeyMode)(index % 2));

    public static int IndexOf(Key key) => (2 * key.Tonic.PitchClass) + (int)key.Mode;
}
