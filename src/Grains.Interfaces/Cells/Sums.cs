namespace Sweep.Grains;

/// <summary>
/// The tally of a set of simulated paths, of either kind: their number, then other integers that add up.
/// </summary>
[GenerateSerializer, Immutable, Alias("sums")]
internal readonly record struct Sums([property: Id(0)] Int128[]? Terms)
{
    /// <summary>The number of paths; 0 for the default value, which is the tally of none.</summary>
    public long Replications => Terms is [Int128 count, ..] ? (long)count : 0;

    public static Sums operator +(Sums a, Sums b) =>
        a.Terms is null ? b : new([.. a.Terms.Select((term, i) => term + b.Terms![i])]);
}
