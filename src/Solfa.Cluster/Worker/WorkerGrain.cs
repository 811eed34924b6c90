using Orleans.Concurrency;
using Orleans.Placement;
using Orleans.Runtime.Placement;

namespace Solfa.Cluster;

/// <summary>The door to a silo's <see cref="Workbench"/>. It holds no state, so nothing is lost with it.</summary>
[Reentrant, OnNamedSilo]
internal sealed class WorkerGrain(Workbench workbench) : Grain, IWorkerGrain
{
    public Task<WorkerDescription> DescribeAsync(SharedFile[] landmarks) => Task.Run(() => workbench.Describe(landmarks));

    public Task<string?> AskAsync(Job job) => workbench.AskAsync(job);
}

/// <summary>Places a grain on the silo that its key names, or nowhere.</summary>
[AttributeUsage(AttributeTargets.Class)]
internal sealed class OnNamedSiloAttribute() : PlacementAttribute(new NamedSiloPlacement());

[GenerateSerializer, Immutable, Alias("named-silo")]
internal sealed class NamedSiloPlacement : PlacementStrategy;

internal sealed class NamedSiloDirector : IPlacementDirector
{
    public Task<SiloAddress> OnAddActivation(PlacementStrategy strategy, PlacementTarget target, IPlacementContext context)
    {
        var silo = SiloAddress.FromParsableString(target.GrainIdentity.Key.ToString());
        return context.GetCompatibleSilos(target).Contains(silo)
            ? Task.FromResult(silo)
            : Task.FromException<SiloAddress>(new SiloUnavailableException($"{silo} is not in the cluster."));
    }
}
