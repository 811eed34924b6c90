using System.Collections.Concurrent;
using System.Runtime.CompilerServices;

namespace Solfa;

/// <summary>
/// Band-limited streaming resampling with a polyphase Kaiser-windowed sinc. It adds no delay: output sample k is the signal
/// at k / rate seconds. The response is flat to 84% of the lower Nyquist frequency and 80 dB down from 105% of it.
/// </summary>
/// <remarks>After Smith and Gossett, "A flexible sampling-rate conversion method" (1984). One thread at a time.</remarks>
/// <example><code>
/// var resampler = new Resampler(44_100, 16_000);
/// output.AddRange(resampler.Process(block));   // for each block, of any size
/// output.AddRange(resampler.Flush());
/// </code></example>
public sealed unsafe class Resampler
{
    private const int ZeroCrossings = 24;
    private const double Cutoff = 0.94;
    private const double KaiserBeta = 8;
    private const int TapMultiple = 32;
    private const int MaxRatio = 1024;

    // Every usual pair of rates needs fewer phases. Odd ones round down to one of these, an error of under -55 dB.
    private const int MaxPhases = 2048;
    private const int MaxCachedFilters = 32;

    private static readonly ConcurrentDictionary<Ratio, float[]> Filters = new();

    private readonly Ratio _ratio;
    private readonly float[] _filters = [];
    private float[] _input = [];
    private float[] _output = [];
    private int _buffered;
    private int _remainder;

    /// <summary>Starts a stream of mono samples.</summary>
    /// <exception cref="ArgumentOutOfRangeException">A rate is not positive, or is over 1,024 times the other.</exception>
    public Resampler(int fromRate, int toRate)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(fromRate);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(toRate);
        if (Math.Max(fromRate, toRate) > (long)MaxRatio * Math.Min(fromRate, toRate))
        {
            throw new ArgumentOutOfRangeException(nameof(toRate), toRate, $"The rates may differ at most {MaxRatio}-fold.");
        }

        int divisor = GreatestCommonDivisor(fromRate, toRate);
        _ratio = new Ratio(toRate / divisor, fromRate / divisor);
        if (fromRate != toRate)
        {
            _filters = Filters.Count < MaxCachedFilters ? Filters.GetOrAdd(_ratio, Design) : Design(_ratio);
            _buffered = (_ratio.Taps / 2) - 1;
            _input = new float[_ratio.Taps];
        }
    }

    /// <summary>Resamples a whole signal.</summary>
    public static float[] Resample(ReadOnlySpan<float> samples, int fromRate, int toRate)
    {
        var resampler = new Resampler(fromRate, toRate);
        float[] most = [.. resampler.Process(samples)];
        return [.. most, .. resampler.Flush()];
    }

    /// <summary>Takes more input and gives the output that it completes, valid until the next call.</summary>
    public ReadOnlySpan<float> Process(ReadOnlySpan<float> samples)
    {
        if (_filters.Length == 0)
        {
            return samples;
        }

        if (_input.Length < _buffered + samples.Length)
        {
            Array.Resize(ref _input, _ratio.Taps + samples.Length);
        }

        samples.CopyTo(_input.AsSpan(_buffered));
        _buffered += samples.Length;
        int mostOutput = (int)((long)_input.Length * _ratio.Up / _ratio.Down) + 1;
        if (_output.Length < mostOutput)
        {
            _output = new float[mostOutput];
        }

        return _output.AsSpan(0, WideLanes.IsSupported ? Filter<WideLanes>() : Filter<PortableLanes>());
    }

    /// <summary>Ends the stream and gives the rest of the output.</summary>
    public ReadOnlySpan<float> Flush() => _filters.Length == 0 ? [] : Process(new float[_ratio.Taps / 2]);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Filter<T>()
        where T : struct, ILanes<T>
    {
        (int up, int down) = _ratio;
        (int wholeStep, int partStep) = Math.DivRem(down, up);
        int taps = _ratio.Taps, phases = _ratio.Phases, remainder = _remainder, position = 0, written = 0;
        fixed (float* input = _input, filters = _filters)
        {
            for (; position + taps <= _buffered; position += wholeStep)
            {
                long phase = phases == up ? remainder : (long)remainder * phases / up;
                float* filter = filters + (phase * taps), window = input + position;
                T even = default, odd = default;
                for (int tap = 0; tap < taps; tap += 2 * T.Count)
                {
                    even = T.MultiplyAdd(T.Load(window + tap), T.Load(filter + tap), even);
                    odd = T.MultiplyAdd(T.Load(window + tap + T.Count), T.Load(filter + tap + T.Count), odd);
                }

                _output[written++] = (even + odd).Sum();
                remainder += partStep;
                if (remainder >= up)
                {
                    remainder -= up;
                    position++;
                }
            }
        }

        _input.AsSpan(position.._buffered).CopyTo(_input);
        (_buffered, _remainder) = (_buffered - position, remainder);
        return written;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static float[] Design(Ratio ratio)
    {
        int taps = ratio.Taps, half = taps / 2;
        double bandwidth = Cutoff * Math.Min(1, (double)ratio.Up / ratio.Down);
        var filters = new float[ratio.Phases * taps];
        for (int phase = 0; phase < ratio.Phases; phase++)
        {
            Span<float> filter = filters.AsSpan(phase * taps, taps);
            double sum = 0;
            for (int tap = 0; tap < taps; tap++)
            {
                double distance = tap - (half - 1) - ((double)phase / ratio.Phases), place = distance / half;
                double sinc = distance == 0 ? Math.PI * bandwidth : Math.Sin(Math.PI * bandwidth * distance) / distance;
                sum += filter[tap] = (float)(sinc * BesselI0(KaiserBeta * Math.Sqrt(1 - (place * place))));
            }

            // Unit gain in every phase, or a DC offset would turn into a tone.
            foreach (ref float weight in filter)
            {
                weight = (float)(weight / sum);
            }
        }

        return filters;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double BesselI0(double x)
    {
        double sum = 1, term = 1;
        for (int k = 1; term > 1e-9 * sum; k++)
        {
            sum += term *= x * x / (4.0 * k * k);
        }

        return sum;
    }

    private static int GreatestCommonDivisor(int first, int second) =>
        second == 0 ? first : GreatestCommonDivisor(second, first % second);

    /// <summary>Up output samples for every Down input samples.</summary>
    private sealed record Ratio(int Up, int Down)
    {
        public int Taps { get; } =
            (int)Math.Ceiling(2 * ZeroCrossings * Math.Max(1, (double)Down / Up) / TapMultiple) * TapMultiple;

        public int Phases { get; } = Math.Min(Up, Math.Max(1, (int)(MaxPhases * Math.Min(1, (double)Up / Down))));
    }
}
