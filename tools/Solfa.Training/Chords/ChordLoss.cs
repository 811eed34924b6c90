using System.Numerics.Tensors;

namespace Solfa.Training;

/// <summary>
/// The cross-entropy of the chord network's outputs. Where several outputs are right, as the twelve for "no chord" and the
/// namesakes of aug and dim7 are, it is that of their summed probability.
/// </summary>
internal sealed class ChordLoss
{
    private const float BassWeight = 0.5f;

    private readonly ChordProbabilities _probabilities = new();
    private readonly float[] _gradient = new float[ChordNetwork.OutputSize];

    /// <summary>Charts have richer chords than the networks have outputs for.</summary>
    public static byte ChannelOf(Chord chord) => (byte)ChordVocabulary.Extended.Nearest(chord.Quality);

    /// <summary>Writes the gradient of one output layer, and gives the mean loss of its chords.</summary>
    public float Apply(Backpropagation gradients, Layer output, Func<int, (int Root, int Channel, int Bass)> chordAt)
    {
        (Tensor logits, Tensor gradient) = (gradients.Workspace[output], gradients.Gradient(output));
        (float loss, int known) = (0, 0);
        for (int frame = 0; frame < logits.Columns; frame++)
        {
            if (chordAt(frame) is (int root, not Clip.Unknown and int channel, int bass))
            {
                _probabilities.Read(logits, frame);
                (loss, known) = (loss + Differentiate(root, channel, bass), known + 1);
                TensorPrimitives.Divide(_gradient, logits.Columns, _gradient);
                gradient.WriteColumn(frame, _gradient);
            }
        }

        return loss / Math.Max(1, known);
    }

    private static int SemitonesBetweenRightRoots(int channel) => channel switch
    {
        ChordNetwork.NoChordChannel => 1,
        (int)ChordQuality.DiminishedSeventh => 3,
        (int)ChordQuality.Augmented => 4,
        _ => 12,
    };

    private float Differentiate(int root, int channel, int bass)
    {
        ReadOnlySpan<float> probabilities = _probabilities.Values;
        probabilities.CopyTo(_gradient);
        int step = SemitonesBetweenRightRoots(channel);
        float sum = 0;
        for (int right = root % step; right < 12; right += step)
        {
            sum += probabilities[ChordProbabilities.IndexOf(right, channel)];
        }

        for (int right = root % step; right < 12; right += step)
        {
            _gradient[ChordProbabilities.IndexOf(right, channel)] *= 1 - (1 / sum);
        }

        for (int note = 0; note < 12; note++)
        {
            ref float slope = ref _gradient[ChordProbabilities.IndexOf(note, ChordNetwork.BassChannel)];
            slope = bass == Clip.Unknown ? 0 : BassWeight * (slope - (note == bass ? 1 : 0));
        }

        return -MathF.Log(sum);
    }
}
