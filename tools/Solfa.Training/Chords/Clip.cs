using System.Numerics.Tensors;

namespace Solfa.Training;

/// <summary>
/// One training example for both the chord and the beat network: their inputs and the right answers, packed into a fixed number
/// of bytes. An instance is a buffer that is filled again and again.
/// </summary>
internal sealed class Clip
{
    public const int ChordFrames = 144;
    public const int BeatFrames = ChordFrames * ChordFeatures.Hop / BeatFeatures.Hop;

    /// <summary>The audio that fills a clip, whose last frames reach a little past their moments.</summary>
    public const double AudioSeconds = (ChordFrames * ChordFeatures.HopSeconds) + 0.3;

    /// <summary>In place of a quality or a bass note: nothing is to be learned from this frame.</summary>
    public const byte Unknown = byte.MaxValue;

    private const int BeatFeaturesStart = ChordFrames * ChordFeatures.Size;
    private const int ChordTargetsStart = BeatFeaturesStart + (BeatFrames * BeatFeatures.Size);
    private const int BeatTargetsStart = ChordTargetsStart + (3 * ChordFrames);
    private const float StepsPerUnit = 60;
    private const float StepsPerTempoBin = 16;

    // A chord that has faded this far, or has only just stopped, may be called either itself or no chord.
    private const double FadedDecibels = -32;
    private const double RingSeconds = 0.3;

    // A frame's beat target falls from 1 on the beat to 0 this many frames away.
    private const double BeatReach = 2;

    public byte[] Bytes { get; } = new byte[BeatTargetsStart + (3 * BeatFrames)];

    /// <summary>The root, the output channel (a quality or "no chord") and the bass note of a frame.</summary>
    public (int Root, int Channel, int Bass) ChordAt(int frame) =>
        (Bytes[ChordTargetsStart + (3 * frame)], Bytes[ChordTargetsStart + (3 * frame) + 1],
            Bytes[ChordTargetsStart + (3 * frame) + 2]);

    /// <summary>
    /// How much of a beat a frame is, from 0 to 1; and, where known, whether it starts a bar and the tempo there.
    /// </summary>
    public (float Strength, bool? IsDownbeat, float? TempoBin) BeatAt(int frame)
    {
        Span<byte> targets = BeatTargets(frame);
        return (targets[0] / (float)byte.MaxValue, targets[1] == 0 ? null : targets[1] == 1,
            targets[2] == 0 ? null : (targets[2] - 1) / StepsPerTempoBin);
    }

    public void CopyChordFeatures(Tensor input) => Unpack(0, input);

    public void CopyBeatFeatures(Tensor input) => Unpack(BeatFeaturesStart, input);

    public void Fill(Take take)
    {
        Array.Clear(Bytes);
        FillBeats(take);
        Bytes.AsSpan(ChordTargetsStart..BeatTargetsStart).Fill(Unknown);
        if (take.IsFullyLabeled || take.Chords.Count > 0)
        {
            FillChords(take);
        }
    }

    private static byte[] ChordTarget(Take take, double seconds, double faded)
    {
        if (take.ChordAt(seconds) is not { } chord)
        {
            bool isKnown = take.IsFullyLabeled && take.ChordAt(seconds - RingSeconds) is null;
            return [0, isKnown ? (byte)ChordNetwork.NoChordChannel : Unknown, Unknown];
        }

        int middle = (int)(seconds * Tape.Rate), reach = Tape.Rate / 4;
        return Augment.Rms(take.Harmony.AsSpan(Math.Max(0, middle - reach)..(middle + reach))) > faded
            ? [(byte)chord.Root.PitchClass, ChordLoss.ChannelOf(chord), take.IsBassKnown ? (byte)chord.Bass.PitchClass : Unknown]
            : [0, Unknown, Unknown];
    }

    private void FillChords(Take take)
    {
        int written = 0;
        new ChordFeatures(frame => Pack(frame.Features, 0, ChordFrames, written++)).Write(take.Audio);
        double faded = Decibels.ToAmplitude(FadedDecibels) * SampledInstrument.Loudness(take.Harmony);
        for (int frame = 0; frame < ChordFrames; frame++)
        {
            ChordTarget(take, frame * ChordFeatures.HopSeconds, faded).CopyTo(Bytes, ChordTargetsStart + (3 * frame));
        }
    }

    private void FillBeats(Take take)
    {
        int written = 0;
        new BeatFeatures(column => Pack(column, BeatFeaturesStart, BeatFrames, written++)).Write(take.Audio);
        foreach ((int index, Beat beat) in take.Beats.Index())
        {
            double place = beat.Seconds / BeatFeatures.HopSeconds;
            foreach (int frame in FramesBetween(place - BeatReach, place + BeatReach))
            {
                BeatTargets(frame)[0] = (byte)(byte.MaxValue * (1 - Math.Pow((frame - place) / BeatReach, 2)));
                BeatTargets(frame)[1] = (byte)beat.NumberInBar;
            }

            double periodSeconds = index == 0 ? 0 : beat.Seconds - take.Beats[index - 1].Seconds;
            foreach (int frame in FramesBetween(place - (periodSeconds / BeatFeatures.HopSeconds), place))
            {
                BeatTargets(frame)[2] = (byte)(1 + Math.Round(StepsPerTempoBin * BeatNetwork.TempoBin(periodSeconds)));
            }
        }

        static IEnumerable<int> FramesBetween(double from, double to)
        {
            int first = (int)Math.Ceiling(Math.Clamp(from, 0, BeatFrames));
            return Enumerable.Range(first, Math.Max(0, (int)Math.Ceiling(Math.Clamp(to, 0, BeatFrames)) - first));
        }
    }

    private Span<byte> BeatTargets(int frame) => Bytes.AsSpan(BeatTargetsStart + (3 * frame), 3);

    /// <summary>Features are laid out line by line, as a tensor is.</summary>
    private void Pack(ReadOnlySpan<float> column, int start, int frames, int frame)
    {
        for (int line = 0; line < column.Length && frame < frames; line++)
        {
            Bytes[start + (line * frames) + frame] =
                (byte)Math.Min(byte.MaxValue, float.ConvertToIntegerNative<int>((column[line] * StepsPerUnit) + 0.5f));
        }
    }

    private void Unpack(int start, Tensor input)
    {
        for (int line = 0; line < input.Rows * input.Channels; line++)
        {
            TensorPrimitives.ConvertChecked<byte, float>(
                Bytes.AsSpan(start + (line * input.Columns), input.Columns),
                input.Line(line / input.Channels, line % input.Channels));
        }

        TensorPrimitives.Multiply(input.All, 1 / StepsPerUnit, input.All);
    }
}
