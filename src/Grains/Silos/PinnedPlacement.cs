using Orleans.Placement;
using Orleans.Runtime.Placement;

namespace Sweep.Grains;

/// <summary>
/// Puts a silo grain or a path grain on the silo that its key names, and a cell on the silo that calls it. Orleans'
/// default placement
/// goes by load figures that are a second old, and leaves a whole burst of cells on one silo.
/// </summary>
[GenerateSerializer, Immutable, Alias("pinned-placement")]
internal sealed class PinnedPlacement : PlacementStrategy
{
    internal sealed class Director(IClusterMembershipService membership) : IPlacementDirector
    {
        private static readonly GrainType[] Addressed =
            [GrainType.Create(SiloGrain.TypeName), GrainType.Create(PathGrain.TypeName)];

        public Task<SiloAddress> OnAddActivation(
            PlacementStrategy strategy, PlacementTarget target, IPlacementContext context) =>
            Task.FromResult(
                Addressed.Contains(target.GrainIdentity.Type)
                    ? Named($"{target.GrainIdentity.Key}")
                    : context.LocalSilo);

        // Looked up and not parsed, so that no key makes a silo dial an address outside its cluster.
        private SiloAddress Named(string address) =>
            membership.CurrentSnapshot.Members.Keys.FirstOrDefault(silo => silo.ToParsableString() == address)
            ?? throw new SiloUnavailableException("The silo that a grain's key names is not in the cluster.");
    }
}

/// <summary>Gives a grain <see cref="PinnedPlacement"/>.</summary>
[AttributeUsage(AttributeTargets.Class)]
internal sealed class PinnedAttribute() : PlacementAttribute(new PinnedPlacement());
