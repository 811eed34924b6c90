using System.Numerics.Tensors;

namespace Solfa.Training;

/// <summary>
/// Gives each note of a measured clip the overtones of another instrument's note, and leaves its playing, room and microphone.
/// An instrument that is known from one collection can then be told only by its sound, never by how it was recorded.
/// </summary>
internal sealed class TimbreTransplant
{
    private const float MaxDriftSemitones = 0.7f, RangeDecibels = 70, LoudDecibels = 15;
    private const int MinDonorFrames = 6, MinDonors = 3;

    // Part of what lies between two partials is their own noise, which moves with them; and a partial never sinks under it.
    private const float GapShare = 0.4f, OverGapDecibels = 3;

    private readonly Dictionary<(string Label, int Key), float[][]> _donors;

    public TimbreTransplant(IEnumerable<InstrumentExample> examples) => _donors =
        (from example in examples
         where !example.IsAccompanied && InstrumentExample.IsSustained(example.Label)
         let loudest = example.Frames.Max(frame => StrongestOf(frame))
         from note in NotesOf(example.Frames)
         let frames = example.Frames[note]
         where frames.Count(frame => frame.IsPitched && StrongestOf(frame) > loudest - LoudDecibels) >= MinDonorFrames
         group ShapeOf(frames) by (example.Label, KeyOf(frames)))
        .Where(donors => donors.Count() >= MinDonors).ToDictionary(donors => donors.Key, donors => donors.ToArray());

    /// <summary>Changes the frames in place, and tells whether nearly all of them lay in the instrument's range.</summary>
    public bool TryApply(HarmonicFrame[] frames, string instrument, Random random)
    {
        const double MinShare = 0.85;
        int changed = 0;
        foreach (Range note in NotesOf(frames))
        {
            Span<HarmonicFrame> held = frames.AsSpan(note);
            if (_donors.TryGetValue((instrument, KeyOf(held)), out float[][]? donors))
            {
                Shift(held, Series.Difference(random.Pick(donors), ShapeOf(held)));
                changed += held.Length;
            }
        }

        return changed >= MinShare * frames.Length;
    }

    /// <summary>The runs of frames that stay near one pitch.</summary>
    public static IEnumerable<Range> NotesOf(HarmonicFrame[] frames)
    {
        for (int start = 0, end = 1; start < frames.Length; end++)
        {
            float center = frames[(start + end - 1) / 2].Hertz;
            if (end == frames.Length || 12 * Math.Abs(MathF.Log2(frames[end].Hertz / center)) > MaxDriftSemitones)
            {
                yield return start..end;
                start = end;
            }
        }
    }

    private static float StrongestOf(in HarmonicFrame frame) => TensorPrimitives.Max<float>(frame.Partials);

    private static int KeyOf(ReadOnlySpan<HarmonicFrame> note) => Pitch.FromHertz(note[note.Length / 2].Hertz).NearestMidi;

    /// <summary>Each partial's level under the strongest, averaged by the frames' amplitudes.</summary>
    private static float[] ShapeOf(ReadOnlySpan<HarmonicFrame> note)
    {
        var mean = new VectorMean();
        Span<float> levels = stackalloc float[HarmonicFrame.PartialCount];
        foreach (ref readonly HarmonicFrame frame in note)
        {
            float strongest = StrongestOf(frame);
            TensorPrimitives.Subtract(frame.Partials, strongest, levels);
            TensorPrimitives.Max(levels, -RangeDecibels, levels);
            mean.Add(levels, (float)Decibels.ToAmplitude(strongest));
        }

        return mean.Value!;
    }

    private static void Shift(Span<HarmonicFrame> note, float[] decibels)
    {
        Span<float> floor = stackalloc float[HarmonicFrame.PartialCount];
        foreach (ref HarmonicFrame frame in note)
        {
            Span<float> partials = frame.Partials, gaps = frame.Gaps;
            TensorPrimitives.MultiplyAdd(decibels, GapShare, gaps, gaps);
            TensorPrimitives.Add(gaps, OverGapDecibels, floor);
            TensorPrimitives.Add(partials, decibels, partials);
            TensorPrimitives.Max(partials, floor, partials);
        }
    }
}
