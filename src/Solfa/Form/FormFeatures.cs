using System.Runtime.CompilerServices;

namespace Solfa;

/// <summary>
/// The form network's input: a time-lag matrix of bars. A column is a bar, and a row says how alike the bar some way before or
/// after it is: in treble, in bass, in chords, and in chords moved by a step. A repeat is then a stripe along a row. The last
/// channels describe the bar itself.
/// </summary>
internal sealed class FormFeatures
{
    /// <summary>How far a repeat is sought, which keeps the time linear in a recording's length.</summary>
    public const int MaxLagBars = 80;

    public const int Rows = (2 * MaxLagBars) + 1;
    public const int LikenessChannels = 4;
    public const int Channels = LikenessChannels + 4;
    public const int Size = Rows * Channels;

    private const int SlotsPerBar = 4;
    private const int Triads = 24;
    private const double UsualBarSeconds = 2;

    private static readonly int[] KeyChanges = [-2, -1, 1, 2];

    private readonly Bar[] _bars;

    /// <param name="progression">The beats.</param>
    /// <param name="barEdges">The first beat of each bar, and the beat after the last.</param>
    public FormFeatures(Progression progression, IReadOnlyList<int> barEdges)
    {
        _bars = new Bar[barEdges.Count - 1];
        for (int bar = 0; bar < _bars.Length; bar++)
        {
            _bars[bar] = new Bar(progression, barEdges[bar], barEdges[bar + 1]);
        }
    }

    public int Count => _bars.Length;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Write(int bar, Span<float> column)
    {
        column.Clear();
        Bar own = _bars[bar];
        float[][] moved = Array.ConvertAll(KeyChanges, own.ChordsMovedBy);
        (float shortChange, float longChange) = (ChangeAt(bar, 2), ChangeAt(bar, 6));
        for (int other = Math.Max(0, bar - MaxLagBars); other <= Math.Min(Count - 1, bar + MaxLagBars); other++)
        {
            Span<float> row = column.Slice((other - bar + MaxLagBars) * Channels, Channels);
            row[0] = Simd.Dot(own.Treble, _bars[other].Treble) / 2;
            row[1] = Simd.Dot(own.Bass, _bars[other].Bass);
            row[2] = Simd.Dot(own.Chords, _bars[other].Chords) / 2;
            foreach (float[] chords in moved)
            {
                row[3] = Math.Max(row[3], Simd.Dot(chords, _bars[other].Chords) / 2);
            }

            (row[4], row[5], row[6], row[7]) = (1, own.Octaves, shortChange, longChange);
        }
    }

    /// <summary>How far the chroma of some bars before a bar line lies from that of as many after it.</summary>
    private float ChangeAt(int bar, int reach)
    {
        Span<float> difference = stackalloc float[NoteChroma.Size];
        for (int offset = 0; offset < reach; offset++)
        {
            Simd.AddScaled(difference, _bars[Math.Min(Count - 1, bar + offset)].Chroma, 1f / reach);
            Simd.AddScaled(difference, _bars[Math.Max(0, bar - 1 - offset)].Chroma, -1f / reach);
        }

        return MathF.Sqrt(Simd.Dot(difference, difference)) / 2;
    }

    private sealed class Bar
    {
        public Bar(Progression progression, int firstBeat, int endBeat)
        {
            BeatChroma chroma = progression.Chroma;
            Span<float> probabilities = stackalloc float[ChordNetwork.OutputSize];
            Octaves = (float)Math.Log2((chroma.EdgeSeconds[endBeat] - chroma.EdgeSeconds[firstBeat]) / UsualBarSeconds);
            for (int slot = 0; slot < SlotsPerBar; slot++)
            {
                int beat = firstBeat + (slot * (endBeat - firstBeat) / SlotsPerBar);
                chroma.AddTo(Chroma, beat, 1f / SlotsPerBar);
                chroma.Shapes[beat].AsSpan(0, 12).CopyTo(Bass.AsSpan(12 * slot));
                chroma.Shapes[beat].AsSpan(12).CopyTo(Treble.AsSpan(12 * slot));
                progression.Chords.Read(beat, probabilities);
                ReadTriads(probabilities, Chords.AsSpan(Triads * slot, Triads));
            }
        }

        public float Octaves { get; }

        public float[] Chroma { get; } = new float[NoteChroma.Size];

        public float[] Bass { get; } = new float[12 * SlotsPerBar];

        public float[] Treble { get; } = new float[12 * SlotsPerBar];

        /// <summary>In each slot, the square root of the probability of the major and minor triad on each root.</summary>
        public float[] Chords { get; } = new float[Triads * SlotsPerBar];

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public float[] ChordsMovedBy(int semitones)
        {
            var moved = new float[Chords.Length];
            for (int index = 0; index < moved.Length; index++)
            {
                moved[index] = Chords[(index / Triads * Triads) + ((index + Triads + (2 * semitones)) % Triads)];
            }

            return moved;
        }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        private static void ReadTriads(ReadOnlySpan<float> probabilities, Span<float> triads)
        {
            for (int quality = 0; quality < ChordNetwork.NoChordChannel; quality++)
            {
                int mode = ((ChordQuality)quality).HasMinorThird() ? 1 : 0;
                for (int root = 0; root < 12; root++)
                {
                    triads[(2 * root) + mode] += probabilities[ChordProbabilities.IndexOf(root, quality)];
                }
            }

            foreach (ref float triad in triads)
            {
                triad = MathF.Sqrt(triad);
            }
        }
    }
}
