using Sweep.Cluster.Tests;
using Xunit.Abstractions;

[assembly: TestCollectionOrderer($"Sweep.Cluster.Tests.{nameof(LongestFirst)}", "Sweep.Cluster.Tests")]

namespace Sweep.Cluster.Tests;

/// <summary>Starts the longest classes first, so that none of them is left to run alone at the end.</summary>
public sealed class LongestFirst : ITestCollectionOrderer
{
    private static readonly string[] Longest = [nameof(ClusterFaultTests), nameof(StudyTests), nameof(ScriptedCluster)];

    public IEnumerable<ITestCollection> OrderTestCollections(IEnumerable<ITestCollection> testCollections) =>
        testCollections.OrderByDescending(
            collection => Longest.Any(name => collection.DisplayName.EndsWith(name, StringComparison.Ordinal)));
}
