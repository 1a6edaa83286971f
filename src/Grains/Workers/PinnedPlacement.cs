using Orleans.Placement;
using Orleans.Runtime.Placement;

namespace Sweep.Grains;

/// <summary>
/// Puts a worker on the silo that its key names, and a cell on the silo that calls it. Orleans' default placement
/// goes by load figures that are a second old, and leaves a whole burst of cells on one silo.
/// </summary>
[GenerateSerializer, Immutable, Alias("pinned-placement")]
internal sealed class PinnedPlacement : PlacementStrategy
{
    internal sealed class Director : IPlacementDirector
    {
        private static readonly GrainType Worker = GrainType.Create(WorkerGrain.TypeName);

        public Task<SiloAddress> OnAddActivation(
            PlacementStrategy strategy, PlacementTarget target, IPlacementContext context)
        {
            if (target.GrainIdentity.Type != Worker)
                return Task.FromResult(context.LocalSilo);

            string address = target.GrainIdentity.Key.ToString();
            return Task.FromResult(
                Array.Find(context.GetCompatibleSilos(target), silo => silo.ToParsableString() == address)
                ?? throw new SiloUnavailableException($"The silo {address} is not active."));
        }
    }
}

/// <summary>Gives a grain <see cref="PinnedPlacement"/>.</summary>
[AttributeUsage(AttributeTargets.Class)]
internal sealed class PinnedAttribute() : PlacementAttribute(new PinnedPlacement());
