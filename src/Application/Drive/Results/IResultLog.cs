using Sweep.Statistics;

namespace Sweep.Application;

/// <summary>What a <see cref="ResultReader"/> compares each run with, and where it puts the run's values.</summary>
internal interface IResultLog
{
    /// <summary>What messages call it.</summary>
    string Name { get; }

    RunPlan Plan { get; }

    /// <summary>Whether no run has set the measures yet.</summary>
    bool IsEmpty { get; }

    IReadOnlyList<string> Columns { get; }

    /// <summary>The columns' names without their groups, each once.</summary>
    IReadOnlyList<string> Measures { get; }

    /// <summary>How each column's numbers have been written.</summary>
    IReadOnlyList<NumberStyle> Styles { get; }

    /// <summary>Whether the styles outlast this process.</summary>
    bool KeepsStyles { get; }

    /// <summary>Adds a run's values, with NaN for a gap. The columns are those of every run before it.</summary>
    void Append(RunId run, IReadOnlyList<string> columns, IReadOnlyList<NumberStyle> styles, double[] row);
}
