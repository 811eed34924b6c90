using System.Runtime.CompilerServices;
using BenchmarkDotNet.Attributes;

namespace Solfa.Benchmarks;

/// <summary>Whole networks, beside a loop that does nothing but multiply and add, which is the core's peak.</summary>
public class NetworkBenchmarks
{
    private const int Columns = Tensor.ColumnMultiple;
    private const int PeakRounds = 100_000;
    private const int PeakChains = 12;

    private static readonly Network MelodyNetwork = MelodyModel.Create().WithBundledWeights().Network;

    private readonly Workspace _melody = Workspace.ForStream(MelodyNetwork, Columns);
    private readonly Workspace _pitch = Workspace.ForStream(PitchModel.Bundled.Network, Columns);

    [Benchmark]
    public void Melody() => _melody.Run();

    [Benchmark]
    public void Pitch() => _pitch.Run();

    [Benchmark]
    public float Peak() =>
        WideLanes.IsSupported ? MultiplyAndAdd<WideLanes>(_melody.Columns) : MultiplyAndAdd<PortableLanes>(_melody.Columns);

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
        T x = T.Broadcast(seed);
        Strip<T> step = new(x, x + x, x * x), a = step, b = a, c = a, d = a;
        b.Add(a);
        c.Add(b);
        d.Add(c);
        for (int round = 0; round < PeakRounds; round++)
        {
            a.AddScaled(step, x);
            b.AddScaled(step, x);
            c.AddScaled(step, x);
            d.AddScaled(step, x);
        }

        float* largest = stackalloc float[Strip<T>.Length];
        a.Max(b).Max(c.Max(d)).Store(largest);
        return *largest;
    }
}
