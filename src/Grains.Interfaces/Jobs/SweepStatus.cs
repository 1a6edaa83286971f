namespace Sweep.Grains;

/// <summary>
/// A job in brief. The counts are those of its latest run, so a repeated sweep has reused every cell.
/// </summary>
[GenerateSerializer, Immutable, Alias("sweep-status")]
public sealed record SweepStatus
{
    [Id(0)]
    public required string Id { get; init; }

    /// <summary>The user's title, if the plan has one.</summary>
    [Id(1)]
    public string? Title { get; init; }

    /// <summary>The plan's models and rules, in one short line.</summary>
    [Id(2)]
    public required string Subject { get; init; }

    [Id(3)]
    public SweepState State { get; init; }

    [Id(4)]
    public long Cells { get; init; }

    [Id(5)]
    public long Computed { get; init; }

    [Id(6)]
    public long Reused { get; init; }

    [Id(7)]
    public long Failed { get; init; }

    /// <summary>
    /// The share of this run's work that is done, from 0 to 1. It moves while paths are simulated, too.
    /// </summary>
    [Id(8)]
    public double Progress { get; init; }

    /// <summary>
    /// The time left at the recent pace; null until there is a pace, and when the sweep is not running.
    /// </summary>
    [Id(9)]
    public double? SecondsLeft { get; init; }

    [Id(10)]
    public DateTimeOffset StartedAt { get; init; }

    /// <summary>When these figures were taken; for a run that has ended, its end.</summary>
    [Id(11)]
    public DateTimeOffset UpdatedAt { get; init; }

    /// <summary>
    /// Why the sweep failed, or what a running one waits for, or else the cause of its first failed cell.
    /// </summary>
    [Id(12)]
    public string? Error { get; init; }

    [Id(13)]
    public JobKind Kind { get; init; }

    /// <summary>Who has asked for it, the first of them first; null if nobody has said.</summary>
    [Id(14)]
    public Submitter[]? Submitters { get; init; }

    [Id(15)]
    public string? CancelledBy { get; init; }

    /// <summary>The simulated paths so far. A path that the cells of a tile share counts once.</summary>
    [Id(16)]
    public long Paths { get; init; }

    /// <summary>
    /// The paths that the run needs in all; null if a standard error decides that, or it is not known yet.
    /// </summary>
    [Id(17)]
    public long? PlannedPaths { get; init; }

    /// <summary>The runs that count in a study. Its cells are its scenarios.</summary>
    [Id(18)]
    public long Runs { get; init; }

    /// <summary>The first answer of a search, once it has one.</summary>
    [Id(19)]
    public FoundLevel? FirstAnswer { get; init; }

    public long Finished => Computed + Reused + Failed;
}
