namespace Sweep.Grains;

/// <summary>
/// Someone who asked for a job, and when they last did. The name is the client's own word, not a proof.
/// </summary>
[GenerateSerializer, Immutable, Alias("submitter")]
public sealed record Submitter([property: Id(0)] string Name, [property: Id(1)] DateTimeOffset At)
{
    public const int MaxNameLength = 100;
    private const int MaxKept = 100;

    /// <summary>Both lists' people, each once at their latest time, with whoever came first still first.</summary>
    public static Submitter[]? Merge(Submitter[]? earlier, params Submitter[]? later) => later is null or [] ? earlier :
    [
        .. (earlier ?? []).Concat(later)
            .GroupBy(each => each.Name, (_, same) => same.MaxBy(each => each.At)!)
            .Take(MaxKept),
    ];
}
