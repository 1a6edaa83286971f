namespace Sweep.Tables;

/// <summary>What the user says about a file. Whatever is left unsaid is worked out from the file.</summary>
internal sealed record ReadingOptions
{
    public string? Encoding { get; init; }

    /// <summary>The character between cells. A space stands for any run of spaces.</summary>
    public char? Separator { get; init; }

    /// <summary>A point or a comma.</summary>
    public char? DecimalMark { get; init; }

    /// <summary>The sheet of a workbook, or the array of a JSON document.</summary>
    public string? Sheet { get; init; }

    public Layout? Layout { get; init; }

    /// <summary>The conditions that a row must meet to be read.</summary>
    public IReadOnlyList<RowFilter> Where { get; init; } = [];

    /// <summary>How the many rows of a run become one replication.</summary>
    public RunReduction? PerRun { get; init; }

    /// <summary>The columns whose values tell the scenarios apart.</summary>
    public IReadOnlyList<string> Groups { get; init; } = [];

    /// <summary>Measures to read even if they look like an index or a parameter.</summary>
    public IReadOnlyList<string> Measures { get; init; } = [];

    /// <summary>Whether to read no measures but <see cref="Measures"/>.</summary>
    public bool OnlyNamed { get; init; }

    /// <summary>Whether one column of values is wanted, and not replications.</summary>
    public bool IsSeries { get; init; }

    /// <summary>
    /// Whether these are the settings of an empirical model. Its values may come from several runs, and its advice
    /// names settings in place of flags.
    /// </summary>
    public bool IsModel { get; init; }

    /// <summary>The most that a compressed file may unpack to.</summary>
    public long MaxUnpackedBytes { get; init; } = ReadingLimits.FileBytes;

    /// <summary>Is told what each column is read as.</summary>
    public ColumnSurvey? Survey { get; init; }

    /// <summary>How the user would give an option: <c>--sheet Runs</c>, or to a model <c>sheet=Runs</c>.</summary>
    public string Flag(string name, string value) =>
        IsModel ? $"{(name == "measure" ? "column" : name)}={value}" : $"--{name} {Wording.AsArgument(value)}";
}
