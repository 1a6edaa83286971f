using System.Text.Json.Serialization;
using Sweep.Grains;

namespace Sweep.Application;

/// <summary>How far a job has come. The counts are those of its latest run.</summary>
internal sealed record JobSummary
{
    private readonly SweepStatus _status;

    internal JobSummary(SweepStatus status) => _status = status;

    public string Id => _status.Id;

    public string? Title => _status.Title;

    public string Subject => _status.Subject;

    public SweepState State => _status.State;

    public long Total => _status.Cells;

    public long Computed => _status.Computed;

    public long Reused => _status.Reused;

    public long Failed => _status.Failed;

    public double Progress => _status.Progress;

    public double? SecondsLeft => _status.SecondsLeft;

    public DateTime StartedAt => _status.StartedAt.UtcDateTime;

    public DateTime UpdatedAt => _status.UpdatedAt.UtcDateTime;

    public string? Error => _status.Error;

    public JobKind Kind => _status.Kind;

    /// <summary>Who first asked for it.</summary>
    public string? Owner => _status.Submitters?.FirstOrDefault()?.Name;

    public IReadOnlyList<Submitter> Submitters => _status.Submitters ?? [];

    public string? CancelledBy => _status.CancelledBy;

    /// <summary>How long the latest run took, or has taken so far.</summary>
    public double Seconds => (_status.UpdatedAt - _status.StartedAt).TotalSeconds;

    public long Paths => _status.Paths;

    public long? PlannedPaths => _status.PlannedPaths;

    /// <summary>The runs that count in a study, whose other counts are of scenarios.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public long? Runs => Kind == JobKind.Study ? _status.Runs : null;

    /// <summary>What it was asked, by the names of the flags. Only the status of a single job has it.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyDictionary<string, string[]>? Settings { get; init; }

    /// <summary>A command that asks for the same again. Only the status of a single job has it.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? Command { get; init; }

    [JsonIgnore]
    public long Finished => _status.Finished;

    [JsonIgnore]
    public FoundLevel? FirstAnswer => _status.FirstAnswer;

    /// <summary>When this user last asked for it; null if they never did.</summary>
    public DateTimeOffset? AskedBy(string? user) =>
        Submitters.FirstOrDefault(each => each.Name.Equals(user, StringComparison.OrdinalIgnoreCase))?.At;
}
