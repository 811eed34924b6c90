using System.Runtime.CompilerServices;

namespace Solfa;

/// <summary>Tells whether a recording is one line of notes, and if so their key.</summary>
internal sealed class LoneTune
{
    private const int LowestNote = 36 - PitchBands.LowestMidi;

    // A frame holds one note where the partials of one have this share of its power. The last note may still ring.
    private const float MinNoteShare = 0.8f;
    private const float MinLoneShare = 0.5f;

    // A note's own band has at least this share of the strongest one's power; else a chord would pass for a low note's partials.
    private const float MinFundamentalShare = 0.02f;
    private const float QuietestPower = 1e-3f;
    private const int FewestPitchClasses = 4;
    private const float ShortestNoteSeconds = 0.15f;

    private static readonly int[] PartialSemitones = [0, 12, 19, 24, 28, 31, 34, 36];

    private readonly float[] _powers = new float[PitchBands.Semitones + 37];
    private readonly float[] _secondsPerPitchClass = new float[12];
    private float _loudestPower;
    private int _soundingFrames;
    private int _lastNote = -1;
    private int _finalPitchClass;

    public double SoundingSeconds => _soundingFrames * ChordFeatures.HopSeconds;

    /// <summary>Null unless most of the sound is single notes, and enough different ones to tell a key by.</summary>
    public (Key Key, bool IsUnsure)? FindKey() =>
        Simd.Sum(_secondsPerPitchClass) >= MinLoneShare * SoundingSeconds
        && _secondsPerPitchClass.Count(seconds => seconds >= ShortestNoteSeconds) >= FewestPitchClasses
            ? KeyFinder.OfTune(_secondsPerPitchClass, _finalPitchClass)
            : null;

    /// <param name="bands">The next frame's <see cref="PitchBands"/>.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(ReadOnlySpan<float> bands)
    {
        for (int note = 0; note < PitchBands.Semitones; note++)
        {
            (float flat, float inTune, float sharp) = (bands[3 * note], bands[(3 * note) + 1], bands[(3 * note) + 2]);
            _powers[note] = (flat * flat) + (inTune * inTune) + (sharp * sharp);
        }

        float total = Simd.Sum(_powers), weakest = MinFundamentalShare * Simd.Max(_powers);
        _loudestPower = Math.Max(_loudestPower, total);
        if (total <= QuietestPower * _loudestPower)
        {
            return;
        }

        (int best, float bestPower) = (-1, MinNoteShare * total);
        for (int note = LowestNote; note < PitchBands.Semitones; note++)
        {
            float power = 0;
            foreach (int semitones in PartialSemitones)
            {
                power += _powers[note + semitones];
            }

            (best, bestPower) = power > bestPower && _powers[note] > weakest ? (note, power) : (best, bestPower);
        }

        _soundingFrames++;
        if (best >= 0)
        {
            _secondsPerPitchClass[best % 12] += (float)ChordFeatures.HopSeconds;
            _finalPitchClass = best == _lastNote ? best % 12 : _finalPitchClass;
        }

        _lastNote = best;
    }
}
