using System.Numerics;
using System.Numerics.Tensors;

namespace Solfa.Training;

/// <summary>
/// The logarithm of the error that a mask leaves in the complex spectrum (Erdogan and others, 2015). That heeds loud partials
/// alone, so a little cross-entropy, weighted by magnitude, keeps the faint ones right too.
/// </summary>
internal sealed class MaskLoss
{
    private const int FrameSize = 1024;
    private const int Bins = FrameSize / 2;
    private const float ErrorFloor = 0.03f;
    private const float CrossEntropyWeight = 0.6f;

    private static readonly SemitoneLayout Layout = VoiceModel.Layout;

    private readonly RealFft _mix = new(FrameSize), _voice = new(FrameSize);
    private readonly float[] _window = Windows.Hann(FrameSize), _tapered = new float[FrameSize];
    private readonly (int Below, float Fraction)[] _places =
        [.. Enumerable.Range(0, Bins).Select(bin => VoiceModel.Locate((double)bin * Layout.SampleRate / FrameSize))];

    // For each bin: the mix's power, the best mask, and the network's.
    private readonly Tensor _powers, _targets, _masks;

    public MaskLoss(int columns) =>
        (_powers, _targets, _masks) = (new Tensor(Bins, 1, columns), new Tensor(Bins, 1, columns), new Tensor(Bins, 1, columns));

    /// <summary>Writes the gradient of the mask's log odds, and gives the error in decibels against the mix.</summary>
    public float Judge(float[] mix, float[] voice, int runUpFrames, Tensor logOdds, Tensor gradient)
    {
        (double error, double energy, double magnitude) = Measure(mix, voice, runUpFrames);
        Span<float> line = stackalloc float[logOdds.Columns];
        for (int bin = 0; bin < Bins; bin++)
        {
            (int below, float fraction) = _places[bin];
            Span<float> mask = _masks.Line(bin, 0);
            TensorPrimitives.Lerp(LineOf(logOdds, below), LineOf(logOdds, below + 1), fraction, mask);
            TensorPrimitives.Max(mask, -20, mask);
            TensorPrimitives.Sigmoid(mask, mask);
            TensorPrimitives.Subtract(mask, _targets.Line(bin, 0), line);
            TensorPrimitives.Multiply(line, line, line);
            error += TensorPrimitives.Dot(line, _powers.Line(bin, 0));
        }

        error += ErrorFloor * energy;
        (float byPower, float byMagnitude) = ((float)(2 / error), (float)(CrossEntropyWeight / magnitude));
        for (int bin = 0; bin < Bins; bin++)
        {
            for (int column = 0; column < line.Length; column += Vector<float>.Count)
            {
                Vector<float> mask = new(_masks.Line(bin, 0)[column..]), target = new(_targets.Line(bin, 0)[column..]);
                Vector<float> power = new(_powers.Line(bin, 0)[column..]);
                Vector<float> share = Vector.Clamp(target, Vector<float>.Zero, Vector<float>.One);
                ((byPower * power * (mask - target) * mask * (Vector<float>.One - mask))
                    + (byMagnitude * Vector.SquareRoot(power) * (mask - share))).CopyTo(line[column..]);
            }

            (int below, float fraction) = _places[bin];
            Simd.AddScaled(LineOf(gradient, below), line, 1 - fraction);
            Simd.AddScaled(LineOf(gradient, below + 1), line, fraction);
        }

        return (float)(10 * Math.Log10(error / energy));
    }

    private static Span<float> LineOf(Tensor tensor, int maskBin) =>
        tensor.Line(maskBin / Layout.BinsPerRow, maskBin % Layout.BinsPerRow);

    /// <summary>Gives the error that even the best mask leaves, and the sums of the mix's powers and magnitudes.</summary>
    private (double Error, double Energy, double Magnitude) Measure(float[] mix, float[] voice, int runUpFrames)
    {
        Span<float> powers = stackalloc float[Bins], targets = stackalloc float[Bins];
        Vector<float> error = default, energy = default, magnitude = default;
        for (int column = 0; column < _powers.Columns; column++)
        {
            int start = ((runUpFrames + column) * Layout.HopSamples) - (FrameSize / 2);
            Transform(mix.AsSpan(start, FrameSize), _mix);
            Transform(voice.AsSpan(start, FrameSize), _voice);
            for (int bin = 0; bin < Bins; bin += Vector<float>.Count)
            {
                Vector<float> mixRe = new(_mix.Real[bin..]), mixIm = new(_mix.Imaginary[bin..]);
                Vector<float> voiceRe = new(_voice.Real[bin..]), voiceIm = new(_voice.Imaginary[bin..]);
                Vector<float> power = (mixRe * mixRe) + (mixIm * mixIm) + new Vector<float>(1e-6f);
                Vector<float> target = ((mixRe * voiceRe) + (mixIm * voiceIm)) / power;
                error += (voiceRe * voiceRe) + (voiceIm * voiceIm) - (target * target * power);
                (energy, magnitude) = (energy + power, magnitude + Vector.SquareRoot(power));
                power.CopyTo(powers[bin..]);
                target.CopyTo(targets[bin..]);
            }

            _powers.WriteColumn(column, powers);
            _targets.WriteColumn(column, targets);
        }

        return (Vector.Sum(error), Vector.Sum(energy), Vector.Sum(magnitude));
    }

    private void Transform(ReadOnlySpan<float> frame, RealFft fft)
    {
        Simd.Multiply(_window, frame, _tapered);
        fft.Forward(_tapered);
    }
}
