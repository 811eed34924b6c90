namespace Solfa;

/// <summary>The mean answers of the <see cref="ProgressionNetwork"/>s for each beat of a recording.</summary>
internal sealed class Progression
{
    public const int KeyCount = 24;

    /// <param name="chroma">The beats.</param>
    /// <param name="members">Networks that are not yet bundled.</param>
    public Progression(BeatChroma chroma, ProgressionNetwork[]? members = null)
    {
        members ??= ProgressionNetwork.Bundled;
        Chroma = chroma;
        (Chords, Keys, DownbeatLogOdds) = (new float[chroma.Count][], new float[chroma.Count][], new float[chroma.Count]);
        NetworkStream[] streams = Array.ConvertAll(members, network => Listen(network, share: 1f / members.Length));
        var features = new ProgressionFeatures(chroma);
        var input = new float[ProgressionFeatures.Size];
        for (int beat = 0; beat < chroma.Count; beat++)
        {
            (Chords[beat], Keys[beat]) = (new float[ChordNetwork.OutputSize], new float[KeyCount]);
            features.Write(beat, input);
            foreach (NetworkStream stream in streams)
            {
                stream.Write(input);
            }
        }

        Array.ForEach(streams, stream => stream.Flush());
        Array.ForEach(Keys, keys => LogOdds.Normalize(keys));
    }

    public BeatChroma Chroma { get; }

    /// <summary>For each beat, its <see cref="ChordProbabilities.Values"/>.</summary>
    public float[][] Chords { get; }

    /// <summary>For each beat, the log probability of each key; see <see cref="KeyAt"/>.</summary>
    public float[][] Keys { get; }

    public float[] DownbeatLogOdds { get; }

    public static Key KeyAt(int index) => Key.FromPitchClass(index / 2, (KeyMode)(index % 2));

    public static int IndexOf(Key key) => (2 * key.Tonic.PitchClass) + (int)key.Mode;

    /// <summary>A stream that adds one network's share to the answers.</summary>
    private NetworkStream Listen(ProgressionNetwork network, float share)
    {
        var probabilities = new ChordProbabilities();
        var keys = new float[KeyCount];
        int beat = 0;
        NetworkStream stream = null!;
        return stream = new NetworkStream(network.Whole, column =>
        {
            probabilities.Read(stream.Output(network.Chords), column);
            Simd.AddScaled(Chords[beat], probabilities.Values, share);
            stream.Output(network.Keys).ReadColumn(column, keys);
            Simd.AddScaled(Keys[beat], keys, share);
            DownbeatLogOdds[beat++] += share * stream.Output(network.Bars)[0, 0, column];
        });
    }
}
