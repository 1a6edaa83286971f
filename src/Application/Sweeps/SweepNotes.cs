using System.Text.Json;
using Sweep.Reports;

namespace Sweep.Application;

/// <summary>
/// What an experiment asks of its report. It is kept with the plan, so that the report can be made again.
/// </summary>
internal sealed record SweepNotes
{
    private const int CurrentFormat = 1;

    public int Format { get; init; } = CurrentFormat;

    public ReportChoice Report { get; init; } = new();

    /// <summary>How the user named each empirical model, by the model's own text.</summary>
    public Dictionary<string, string> Aliases { get; init; } = [];

    public OptimizeSection? Optimize { get; init; }

    public static SweepNotes Read(string? text)
    {
        SweepNotes? notes = JsonSerializer.Deserialize<SweepNotes>(text ?? "{}", JsonSerializerOptions.Web);
        return notes is { Format: CurrentFormat }
            ? notes
            : throw new InvalidDataException(
                "A newer version of Sweep stored this sweep. Update Sweep to report on it.");
    }

    /// <summary>
    /// Null when nothing is asked, so that a plain sweep's id does not depend on this record's fields.
    /// </summary>
    public string? ToText() =>
        Report == new ReportChoice() && Aliases.Count == 0 && Optimize is null
            ? null
            : JsonSerializer.Serialize(this, JsonSerializerOptions.Web);
}
