using static Solfa.ProgressionFeatures;

namespace Solfa.Training;

/// <summary>
/// Disturbs one example of <see cref="ProgressionFeatures"/>, beat after beat. Our chroma is not quite the Billboard set's, and
/// the set is small enough to be learnt by heart. So each example has its own balance, tempo, noise and leak from the fifth
/// below, and another song plays faintly in it.
/// </summary>
/// <param name="other">The other song.</param>
/// <param name="random">Draws the rest.</param>
internal sealed class ChromaNoise(ProgressionFeatures other, Random random)
{
    private const double NoRepeatsShare = 0.15;
    private const int Fifth = 5 * Channels;

    // The bass, and then the treble.
    private readonly float[] _gains = [(float)random.LogUniform(0.65, 1.5), (float)random.LogUniform(0.75, 1.3)];
    private readonly float _noise = (float)random.Uniform(0, 0.6);
    private readonly float _leak = (float)random.Uniform(-0.08, 0.15);
    private readonly float _otherShare = (float)random.Uniform(0, 0.3);
    private readonly int _otherShift = random.Next(12) * Channels;
    private readonly float _tempoShift = (float)(0.3 * random.Gaussian());
    private readonly bool _hasRepeats = !random.Chance(NoRepeatsShare);
    private readonly float[] _clean = new float[Size];
    private readonly float[] _other = new float[Size];
    private int _otherBeat = random.Next(other.Count);

    public void Apply(Span<float> column)
    {
        column.CopyTo(_clean);
        other.Write(_otherBeat++ % other.Count, _other);
        for (int index = 0; index < Size; index++)
        {
            int channel = index % Channels;
            bool isOfRepeats = channel is FirstRepeatChannel or FirstRepeatChannel + 1 or RepeatWeightChannel;
            column[index] = isOfRepeats && !_hasRepeats ? 0
                : channel < ChromaChannels ? _gains[channel % 2] * Math.Max(0, Heard(index, channel))
                : _clean[index] + (channel == TempoChannel ? _tempoShift : 0);
        }
    }

    private float Heard(int index, int channel) =>
        float.Lerp(_clean[index] + (_leak * _clean[(index + Fifth) % Size]), _other[(index + _otherShift) % Size], _otherShare)
        + (channel < FirstRepeatChannel ? _noise * (random.NextSingle() - 0.5f) : 0);
}
