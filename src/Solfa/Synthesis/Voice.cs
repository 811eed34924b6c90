using System.Numerics;
using System.Runtime.CompilerServices;

namespace Solfa;

/// <summary>
/// A <see cref="Sound"/> being played. Each partial is a point that turns and shrinks by one complex product a sample.
/// </summary>
internal sealed class Voice
{
    // Far under the 16-bit floor, and far above the denormal numbers that would slow the loop.
    private const double Inaudible = 1e-7;

    private readonly Rotor[] _rotors;
    private readonly double _fadeIn, _fadeOut;
    private readonly long _length;
    private long _position;

    public Voice(Sound sound, int sampleRate)
    {
        _rotors = [.. sound.Partials().Where(partial => 2 * partial.Hertz < sampleRate).Chunk(Vector<double>.Count)
            .Select(partials => new Rotor(partials, sampleRate))];
        (_fadeIn, _fadeOut) = (Math.Max(1, sound.FadeIn * sampleRate), Math.Max(1, sound.FadeOut * sampleRate));
        _length = (long)Math.Round(sound.Length * sampleRate);
    }

    public bool IsFinished => _position >= _length;

    /// <summary>Adds its next samples to the mix, using scratch space of at least the same length.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AddTo(Span<float> mix, Span<Vector<double>> scratch)
    {
        Span<Vector<double>> sums = scratch[..(int)Math.Min(mix.Length, _length - _position)];
        sums.Clear();
        foreach (ref Rotor rotor in _rotors.AsSpan())
        {
            rotor.AddTo(sums);
        }

        for (int index = 0; index < sums.Length; index++, _position++)
        {
            double ramp = Math.Min(1, Math.Min(_position / _fadeIn, (_length - _position) / _fadeOut));
            mix[index] += (float)(Vector.Sum(sums[index]) * ramp * ramp * (3 - (2 * ramp)));
        }
    }

    /// <summary>As many partials as fit in one vector.</summary>
    private struct Rotor(Partial[] partials, int sampleRate)
    {
        private readonly (Vector<double> Real, Vector<double> Imaginary) _step = Pack(partials, partial =>
            Complex.Exp(new Complex(-1 / partial.DecaySeconds, Math.Tau * partial.Hertz) / sampleRate));

        private (Vector<double> Real, Vector<double> Imaginary) _point = Pack(partials, partial =>
            Complex.FromPolarCoordinates(partial.Amplitude, partial.Phase));

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public void AddTo(Span<Vector<double>> sums)
        {
            (Vector<double> real, Vector<double> imaginary) = _point;
            (Vector<double> cos, Vector<double> sin) = _step;
            Vector<long> audible = Vector.GreaterThan(Vector.Abs(real) + Vector.Abs(imaginary), new Vector<double>(Inaudible));
            if (audible == Vector<long>.Zero)
            {
                return;
            }

            (real, imaginary) = (real & Vector.AsVectorDouble(audible), imaginary & Vector.AsVectorDouble(audible));
            foreach (ref Vector<double> sum in sums)
            {
                sum += imaginary;
                (real, imaginary) = ((real * cos) - (imaginary * sin), (real * sin) + (imaginary * cos));
            }

            _point = (real, imaginary);
        }

        private static (Vector<double>, Vector<double>) Pack(Partial[] partials, Func<Partial, Complex> valueOf)
        {
            Span<double> real = stackalloc double[Vector<double>.Count], imaginary = stackalloc double[Vector<double>.Count];
            for (int lane = 0; lane < partials.Length; lane++)
            {
                Complex value = valueOf(partials[lane]);
                (real[lane], imaginary[lane]) = (value.Real, value.Imaginary);
            }

            return (new Vector<double>(real), new Vector<double>(imaginary));
        }
    }
}
