using System.Runtime.CompilerServices;
using BenchmarkDotNet.Attributes;

namespace Solfa.Benchmarks;

/// <summary>Whole networks, beside a loop that does nothing but multiply and add, which is the core's peak.</summary>
public class NetworkBenchmarks
{
    private const int Columns = 240;
    private const int PeakRounds = 100_000;
    private const int PeakChains = 12;

    private static readonly Network MelodyNetwork = MelodyModel.Create().WithBundledWeights().Network;

    private readonly Workspace _melody = new(MelodyNetwork, Columns);
    private readonly Workspace _pitch = new(PitchModel.Bundled.Network, Columns);

    [Benchmark]
    public void Melody() => _melody.Run();

    [Benchmark]
    public void Pitch() => _pitch.Run();

    [Benchmark]
    public float Peak() => WideLanes.IsSupported ? MultiplyAndAdd<WideLanes>(_melody.Columns) : MultiplyAndAdd<PortableLanes>(_melody.Columns);

    internal static long? MultiplyAddsOf(string benchmark) => benchmark switch
    {
        nameof(Melody) => Columns * MelodyNetwork.MultiplyAddsPerColumn,
        nameof(Pitch) => Columns * PitchModel.Bundled.Network.MultiplyAddsPerColumn,
        nameof(Peak) => (long)PeakRounds * PeakChains * (WideLanes.IsSupported ? WideLanes.Count : PortableLanes.Count),
        _ => null,
    };

    [MethodImpl(MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization)]
    private static unsafe float MultiplyAndAdd<T>(float seed)
        where T : struct, ILanes<T>
    {
        // Each chain starts from a value of its own, or the compiler would merge them.
        T x = T.Broadcast(seed), a0 = x + x, a1 = a0 + x, a2 = a1 + x, b0 = a2 + x, b1 = b0 + x, b2 = b1 + x;
        T c0 = b2 + x, c1 = c0 + x, c2 = c1 + x, d0 = c2 + x, d1 = d0 + x, d2 = d1 + x;
        for (int round = 0; round < PeakRounds; round++)
        {
            ConvolutionKernel.AddScaled(x, x, x, x, ref a0, ref a1, ref a2);
            ConvolutionKernel.AddScaled(x, x, x, x, ref b0, ref b1, ref b2);
            ConvolutionKernel.AddScaled(x, x, x, x, ref c0, ref c1, ref c2);
            ConvolutionKernel.AddScaled(x, x, x, x, ref d0, ref d1, ref d2);
        }

        return (a0 + a1 + a2 + b0 + b1 + b2 + c0 + c1 + c2 + d0 + d1 + d2).Sum();
    }
}
