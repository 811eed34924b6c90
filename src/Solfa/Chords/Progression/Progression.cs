namespace Solfa;

/// <summary>The mean answers of the <see cref="ProgressionNetwork"/>s for each beat of a recording.</summary>
internal sealed class Progression
{
    public const int KeyCount = 24;

    /// <param name="chroma">The beats.</param>
    /// <param name="model">One that is not yet bundled.</param>
    public Progression(BeatChroma chroma, Ensemble<ProgressionNetwork>? model = null)
    {
        model ??= ProgressionNetwork.Bundled;
        (Chroma, Keys, DownbeatLogOdds) = (chroma, new float[chroma.Count][], new float[chroma.Count]);
        var probabilities = new ChordProbabilities();
        float[] chords = new float[ChordNetwork.OutputSize], keys = new float[KeyCount];
        NetworkStream stream = null!;
        stream = new NetworkStream(model.Whole, Keep);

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
            int beat = Chords.Count;
            Array.Clear(chords);
            Keys[beat] = new float[KeyCount];
            foreach (ProgressionNetwork network in model.Members)
            {
                probabilities.Read(stream.Output(network.Chords), column);
                Simd.AddScaled(chords, probabilities.Values, model.Share);
                stream.Output(network.Keys).ReadColumn(column, keys);
                Simd.AddScaled(Keys[beat], keys, model.Share);
                DownbeatLogOdds[beat] += model.Share * stream.Output(network.Bars)[0, 0, column];
            }

            Chords.Add(chords);
            LogOdds.Normalize(Keys[beat]);
        }
    }

    public BeatChroma Chroma { get; }

    /// <summary>A frame for each beat: its <see cref="ChordProbabilities.Values"/>.</summary>
    public FrameSeries Chords { get; } = new(ChordNetwork.OutputSize);

    /// <summary>For each beat, the log probability of each key; see <see cref="KeyAt"/>.</summary>
    public float[][] Keys { get; }

    public float[] DownbeatLogOdds { get; }

    public static Key KeyAt(int index) => Key.FromPitchClass(index / 2, (KeyMode)(index % 2));

    public static int IndexOf(Key key) => (2 * key.Tonic.PitchClass) + (int)key.Mode;
}
